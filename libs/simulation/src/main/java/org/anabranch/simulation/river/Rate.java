package org.anabranch.simulation.river;

import java.util.Arrays;
import java.util.function.Function;
import org.anabranch.simulation.maths.Table;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.Rating;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** A rate in ML/d that may depend on the water level and on the day, such as seepage or an outlet's capacity. */
public final class Rate {
    private final @Nullable Table byLevel;
    private final Value byDay;
    private double rateToday;

    private Rate(
            @Nullable Rating rating, Function<Quantity, Value> binder, Value absent, boolean hasLevels, Scope scope) {
        if (rating instanceof Rows rows) {
            byLevel = rows.table(0, 1);
            byDay = Value.ZERO;
            if (!hasLevels) {
                scope.problems()
                        .error(rows.at(), "a table of levels needs dimensions.", "Add dimensions, or give one rate.");
            }
        } else {
            byLevel = null;
            byDay = rating == null ? absent : binder.apply((Quantity) rating);
        }
    }

    /**
     * Binds a rating that cannot be negative.
     *
     * @param absent what it is if it was left out
     * @param hasLevels whether the element has the dimensions that a table of levels needs
     */
    public static Rate nonNegative(@Nullable Rating rating, Value absent, boolean hasLevels, Scope scope) {
        if (rating instanceof Rows rows && Arrays.stream(rows.column(1)).anyMatch(rate -> rate < 0)) {
            scope.problems().error(rows.at(), "a rate is negative.", "Write rows of [level, ML/d].");
        }
        return new Rate(rating, scope::nonNegative, absent, hasLevels, scope);
    }

    /** Binds a loss that is a gain where it is negative, and zero if it was left out. */
    public static Rate netLoss(@Nullable Rating rating, boolean hasLevels, Scope scope) {
        return new Rate(rating, scope::value, Value.ZERO, hasLevels, scope);
    }

    /** Reads the day's value, once, before a solver asks for it at many levels. */
    public void prepare(int day) {
        rateToday = byDay.on(day);
    }

    public boolean dependsOnLevel() {
        return byLevel != null;
    }

    public double at(double level) {
        return byLevel == null ? rateToday : byLevel.at(level);
    }

    /** The least that it is at any level. */
    public double lowest() {
        return byLevel == null ? rateToday : byLevel.lowest();
    }

    /** Whether it is higher at one level than at another. */
    public boolean rises(double fromLevel, double toLevel) {
        return at(toLevel) > at(fromLevel);
    }
}
