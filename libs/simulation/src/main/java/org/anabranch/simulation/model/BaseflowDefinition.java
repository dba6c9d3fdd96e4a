package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Season;
import org.jspecify.annotations.Nullable;

/** A flow that is held on every day of a season. */
public record BaseflowDefinition(
        Place at,
        @Nullable Season season,
        @Range Quantity target,
        @Default("{}") Frequency frequency,
        @Range @Nullable Integer maxGap,
        @Range(max = 1e6) @Nullable Double initialDaysSinceSuccess,
        @Default("{}") GoodDays success,
        @Nullable Quantity condition,
        @Default("true") boolean allowOrders,
        @Default("true") boolean enabled)
        implements ActionDefinition {

    /** The proportion of the target that makes a good day, and the good days needed: a proportion of the season, or a number. */
    public record GoodDays(
            @Default("1") @Range(max = 1) double target,
            @Range(max = 1) @Nullable Double duration,
            @Range(min = 1, max = 366) @Nullable Integer days) {

        /** With neither, every day is needed. With both, either will do. */
        public double needed(int daysInSeason) {
            double byProportion = daysInSeason * (duration == null ? 1 : duration);
            return days == null ? byProportion : duration == null ? days : Math.min(days, byProportion);
        }
    }
}
