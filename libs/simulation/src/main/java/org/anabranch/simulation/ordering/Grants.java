package org.anabranch.simulation.ordering;

import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** Off-allocation water, in ML: what was asked for today, and what has been granted for each day to come. */
public final class Grants {
    private DayRing granted = new DayRing(1);
    private int days = 1;
    private double requested;

    /** Makes room for grants that are made so many days before they arrive. Call it before the run starts. */
    public void expect(int travelTime) {
        days = Math.max(days, travelTime + 1);
        granted = new DayRing(days);
    }

    public void openDay(int day) {
        granted.set(day - 1, 0);
        requested = 0;
    }

    public double on(int day) {
        return granted.get(day);
    }

    /** The same for any day from today on, however far ahead. */
    public double ahead(int day, int today) {
        return day - today < days ? granted.get(day) : 0;
    }

    public void grant(int day, double volume) {
        granted.set(day, granted.get(day) + volume);
    }

    public void request(double volume) {
        requested += volume;
    }

    public double requested() {
        return requested;
    }

    public void persist(State state, String name) {
        granted.persist(state, name);
    }
}
