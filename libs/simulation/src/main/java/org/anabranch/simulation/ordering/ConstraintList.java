package org.anabranch.simulation.ordering;

import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.time.DayRing;

/** The range of flow that is expected to be possible at one point, in ML, for each day of the order period. */
public final class ConstraintList {
    private final DayRing released;
    private final PartsRing min;
    private final PartsRing max;
    private final Parts even;

    ConstraintList(int days, OwnershipSystem system) {
        released = new DayRing(days);
        min = new PartsRing(days, system.owners());
        max = new PartsRing(days, system.owners());
        even = system.even();
    }

    /** The flow that will come whether or not anything more is ordered. */
    public double min(int day) {
        return min.on(day).total();
    }

    public double max(int day) {
        return max.on(day).total();
    }

    /** Each owner's part of the minimum. To set a range, fill this and {@link #maxParts}, then call {@link #fit}. */
    public Parts minParts(int day) {
        return min.on(day);
    }

    public Parts maxParts(int day) {
        return max.on(day);
    }

    /** The part of the minimum that far branches have already released for orders. */
    public double released(int day) {
        return released.get(day);
    }

    /** Scales the owners' parts to a range. Nothing goes below zero, and the maximum never goes below the minimum. */
    public void fit(int day, double least, double most, double alreadyReleased) {
        double floor = Math.max(0, least);
        min.on(day).scaleTo(floor, even);
        max.on(day).scaleTo(Math.max(floor, most), even);
        released.set(day, Math.max(0, Math.min(floor, alreadyReleased)));
    }

    /** Starts from another list's parts, for an element that is about to change them. */
    public ConstraintList startFrom(int day, ConstraintList from) {
        min.on(day).copy(from.minParts(day));
        max.on(day).copy(from.maxParts(day));
        return this;
    }

    /** Fits a range that an element has made of another. What it takes from the minimum comes off released water. */
    public void fitBelow(int day, ConstraintList from, double least, double most) {
        fit(day, least, most, from.released(day) - Math.max(0, from.min(day) - least));
    }

    /** Adds to both ends of another list's range, or takes from them, for owners in proportion to some weights. */
    public void shift(int day, ConstraintList from, double change, Parts weights) {
        startFrom(day, from);
        min.on(day).addShared(change, weights);
        max.on(day).addShared(change, weights);
        fitBelow(day, from, from.min(day) + change, from.max(day) + change);
    }

    public void copy(int day, ConstraintList from, int fromDay) {
        min.on(day).copy(from.minParts(fromDay));
        max.on(day).copy(from.maxParts(fromDay));
        released.set(day, from.released(fromDay));
    }
}
