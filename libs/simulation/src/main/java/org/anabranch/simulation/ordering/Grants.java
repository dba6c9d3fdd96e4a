package org.anabranch.simulation.ordering;

import static java.util.Objects.requireNonNull;

import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/** Off-allocation water, in ML: what has been granted for each day to come. */
public final class Grants {
    /** Null at the many places where none can come. */
    private @Nullable DayRing granted;

    /** Off the regulated paths, what is needed from here down, which no order protects from being granted. */
    private @Nullable DayRing reserved;

    private int days;

    /** Makes room for grants that are made so many days before they arrive. Call it before the run starts. */
    public void expect(int travelTime) {
        days = Math.max(days, travelTime + 1);
        granted = new DayRing(days);
        reserved = new DayRing(days);
    }

    public void openDay(int day) {
        requireNonNull(granted).set(day - 1, 0);
    }

    public double on(int day) {
        return granted == null ? 0 : granted.get(day);
    }

    /** The same for any day from today on, however far ahead. */
    public double ahead(int day, int today) {
        return day - today < days ? on(day) : 0;
    }

    public void grant(int day, double volume) {
        requireNonNull(granted).set(day, on(day) + volume);
    }

    public double reserved(int day) {
        return reserved == null ? 0 : reserved.get(day);
    }

    /** It is noted only if a grant can take so long to get here. */
    public void reserve(int day, int today, double volume) {
        if (reserved != null && day - today < days) {
            reserved.set(day, volume);
        }
    }

    public void persist(State state, String name) {
        if (granted != null) {
            granted.persist(state, name);
            requireNonNull(reserved).persist(state.since(2), name + "/reserved");
        }
    }
}
