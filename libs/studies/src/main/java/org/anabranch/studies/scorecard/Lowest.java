package org.anabranch.studies.scorecard;

import java.time.LocalDate;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;

/** The least of some values, and when it first came. */
final class Lowest {
    double value = Double.POSITIVE_INFINITY;
    int when;

    void add(double next, int now) {
        if (next < value && Tolerance.exceeds(value, next)) {
            value = next;
            when = now;
        }
    }

    /** For days, as in 20070626. */
    double date() {
        LocalDate date = LocalDate.ofEpochDay(when);
        return date.getYear() * 10_000.0 + date.getMonthValue() * 100 + date.getDayOfMonth();
    }

    void persist(State state) {
        value = state.number("lowest", value);
        when = state.whole("lowestWhen", when);
    }
}
