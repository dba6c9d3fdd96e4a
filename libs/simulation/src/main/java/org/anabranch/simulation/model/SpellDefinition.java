package org.anabranch.simulation.model;

import java.util.List;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Season;
import org.jspecify.annotations.Nullable;

/** A run of days at or above a target flow: a fresh, a flood or a pattern. */
public record SpellDefinition(
        Place at,
        @Nullable Season season,
        @Range @Nullable Quantity target,
        @Range List<Double> pattern,
        @Range(min = 1, max = 366) @Nullable Integer duration,
        @Nullable Quantity extend,
        @Default("0") @Range Quantity startThreshold,
        @Nullable EndThreshold endThreshold,
        @Nullable Slope rise,
        @Nullable Slope fall,
        @Default("1") @Range(min = 1, max = 366) int spells,
        @Range(min = 1, max = 366) @Nullable Integer spellsForSuccess,
        @Default("0") @Range(max = 36_600) int minInterval,
        @Default("{}") Frequency frequency,
        @Range @Nullable Integer maxGap,
        @Range(max = 1e6) @Nullable Double initialDaysSinceSuccess,
        @Default("{}") Success success,
        @Default("false") boolean endIfFailing,
        @Nullable Force force,
        @Nullable Quantity condition,
        @Default("true") boolean allowOrders,
        @Default("true") boolean enabled)
        implements ActionDefinition {

    /** A rise or fall: over some days, at a rate in ML/d each day, or by a percentage each day for some days. */
    public record Slope(
            Place at,
            @Range(max = 366) @Nullable Integer days,
            @Range(min = 1e-6) @Nullable Double rate,
            @Range(max = 100) @Nullable Double percent,
            @Range @Nullable Double to) {}

    /** The proportions of the target, the duration and the volume that a spell must reach. If spells must be {@code separate}, the flow must fall between two. */
    public record Success(
            @Default("1") @Range(max = 1) double target,
            @Default("1") @Range(max = 1) double duration,
            @Default("0") @Range(max = 1) double volume,
            @Nullable Boolean separate) {}

    /** When to start a spell whose threshold has not been met. */
    public record Force(@Default("0") @Range int afterFailedSeasons) {}
}
