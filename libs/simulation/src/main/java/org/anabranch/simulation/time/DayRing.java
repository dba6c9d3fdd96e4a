package org.anabranch.simulation.time;

import java.util.Arrays;
import org.anabranch.simulation.state.Roll;
import org.anabranch.simulation.state.State;

/** A number for each day in a moving window. Writing a day overwrites one that has left the window. */
public final class DayRing {
    private final double[] values;

    /** Holds at least this many consecutive days. */
    public DayRing(int days) {
        values = new double[sizeFor(days)];
    }

    /** The power of two that holds this many days, so that {@code day & (size - 1)} finds a day's slot. */
    public static int sizeFor(int days) {
        return Integer.highestOneBit(2 * Math.max(1, days) - 1);
    }

    public double get(int day) {
        return values[day & (values.length - 1)];
    }

    public void set(int day, double value) {
        values[day & (values.length - 1)] = value;
    }

    public void fill(double value) {
        Arrays.fill(values, value);
    }

    public void persist(State state, String name) {
        state.numbers(name, values);
    }

    /** For a window that ends on a day, and that may have had another length in a saved state. */
    public void persistUpTo(int lastDay, State state, String name) {
        double[] saved = state.someNumbers(name, values);
        for (int day = lastDay - Math.min(saved.length, values.length) + 1; day <= lastDay; day++) {
            set(day, saved[day & (saved.length - 1)]);
        }
    }

    /** For numbers that point to things on a roll. */
    public void persistPointers(State state, String name, Roll roll) {
        persist(state, name);
        Arrays.setAll(values, slot -> state.renumbered(name + "/" + slot, roll, (int) values[slot]));
    }
}
