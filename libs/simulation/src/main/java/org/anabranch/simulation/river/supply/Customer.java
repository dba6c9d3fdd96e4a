package org.anabranch.simulation.river.supply;

import org.anabranch.simulation.values.Value;

/** Whom a supply point serves: itself, or a water user with several. */
interface Customer {
    /** What is asked of this point for a day, in ML. */
    double demand(int day);

    /** Whether that is known for the days to come, and stands. */
    default boolean seesAhead() {
        return false;
    }

    /** What it plans to take here after the order period, given the order for the last day of that. */
    default double plansBeyond(double lastOrder) {
        return lastOrder;
    }

    /** Takes as much of a volume as is still wanted today, and returns that much. */
    default double accept(double volume) {
        return volume;
    }

    /** The proportion of a debit that is credited back, for a return flow. */
    default double recredit(int day) {
        return 0;
    }

    /** A supply point's own demand. */
    record Own(Value value, boolean seesAhead) implements Customer {
        @Override
        public double demand(int day) {
            return value.on(day);
        }
    }
}
