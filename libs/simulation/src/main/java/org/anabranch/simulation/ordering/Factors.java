package org.anabranch.simulation.ordering;

import java.util.Arrays;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** For today and each day up to the first of the order period, the proportion of each owner's order that is still coming. */
final class Factors {
    private final int owners;
    private final int lastSlot;
    private final double[] factors;

    Factors(int days, int owners) {
        this.owners = owners;
        lastSlot = DayRing.sizeFor(days) - 1;
        factors = new double[(lastSlot + 1) * owners];
        Arrays.fill(factors, 1);
    }

    double of(int day, int owner) {
        return factors[(day & lastSlot) * owners + owner];
    }

    void set(int day, int owner, double factor) {
        factors[(day & lastSlot) * owners + owner] = factor;
    }

    void persist(State state) {
        state.numbers("factors", factors);
    }
}
