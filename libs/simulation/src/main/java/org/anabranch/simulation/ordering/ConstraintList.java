package org.anabranch.simulation.ordering;

import org.anabranch.simulation.time.DayRing;

/** The range of flow that is expected to be possible at one point, in ML, for each day of the order period. */
public final class ConstraintList {
    private final DayRing min;
    private final DayRing max;
    private final DayRing released;

    ConstraintList(int days) {
        min = new DayRing(days);
        max = new DayRing(days);
        released = new DayRing(days);
    }

    /** The flow that will come whether or not anything more is ordered. */
    public double min(int day) {
        return min.get(day);
    }

    public double max(int day) {
        return max.get(day);
    }

    /** The part of the minimum that far branches have already released for orders. */
    public double released(int day) {
        return released.get(day);
    }

    /** Sets a range. Nothing goes below zero, and the maximum never goes below the minimum. */
    public void set(int day, double least, double most, double alreadyReleased) {
        double floor = Math.max(0, least);
        min.set(day, floor);
        max.set(day, Math.max(floor, most));
        released.set(day, Math.max(0, Math.min(floor, alreadyReleased)));
    }

    /** Sets a range that an element has made of another. What it takes from the minimum comes off released water. */
    public void derive(int day, ConstraintList from, double least, double most) {
        set(day, least, most, from.released(day) - Math.max(0, from.min(day) - least));
    }

    public void copy(int day, ConstraintList from, int fromDay) {
        set(day, from.min(fromDay), from.max(fromDay), from.released(fromDay));
    }
}
