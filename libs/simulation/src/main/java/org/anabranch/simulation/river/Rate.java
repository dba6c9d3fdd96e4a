package org.anabranch.simulation.river;

import java.util.Arrays;
import org.anabranch.simulation.maths.Table;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.Rating;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** A rate in ML/d that may depend on the water level and on the day, such as seepage or an outlet's capacity. */
final class Rate {
    private final @Nullable Table byLevel;
    private final Value byDay;
    private double rateToday;

    /**
     * Binds a rating.
     *
     * @param absent what it is if it was left out
     * @param hasLevels whether the element has the dimensions that a table of levels needs
     */
    Rate(@Nullable Rating rating, Value absent, boolean hasLevels, Scope scope) {
        if (rating instanceof Rows rows) {
            byLevel = rows.table(0, 1);
            byDay = Value.ZERO;
            if (!hasLevels) {
                scope.problems()
                        .error(rows.at(), "a table of levels needs dimensions.", "Add dimensions, or give one rate.");
            }
            if (Arrays.stream(rows.column(1)).anyMatch(rate -> rate < 0)) {
                scope.problems().error(rows.at(), "a rate is negative.", "Write rows of [level, ML/d].");
            }
        } else {
            byLevel = null;
            byDay = rating == null ? absent : scope.nonNegative((Quantity) rating);
        }
    }

    /** Reads the day's value, once, before a solver asks for it at many levels. */
    void prepare(int day) {
        rateToday = byDay.on(day);
    }

    boolean dependsOnLevel() {
        return byLevel != null;
    }

    double at(double level) {
        return byLevel == null ? rateToday : byLevel.at(level);
    }

    /** Whether it is higher at one level than at another. */
    boolean rises(double fromLevel, double toLevel) {
        return at(toLevel) > at(fromLevel);
    }
}
