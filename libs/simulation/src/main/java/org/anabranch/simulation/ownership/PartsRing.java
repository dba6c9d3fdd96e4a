package org.anabranch.simulation.ownership;

import java.util.Arrays;
import java.util.stream.Stream;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** Each owner's part for each day in a moving window. */
public final class PartsRing {
    private final Parts[] days;

    public PartsRing(int window, int owners) {
        days = Stream.generate(() -> Parts.forOwners(owners))
                .limit(DayRing.sizeFor(window))
                .toArray(Parts[]::new);
    }

    public Parts on(int day) {
        return days[day & (days.length - 1)];
    }

    public void persist(State state, String name) {
        int owners = days[0].owners();
        double[] flat = new double[days.length * owners];
        Arrays.setAll(flat, i -> days[i / owners].of(i % owners));
        state.numbers(name, flat);
        for (int i = 0; i < flat.length; i++) {
            days[i / owners].set(i % owners, flat[i]);
        }
    }
}
