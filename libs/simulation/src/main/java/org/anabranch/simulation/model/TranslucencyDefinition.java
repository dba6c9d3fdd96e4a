package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Season;
import org.jspecify.annotations.Nullable;

/** A percentage of a reference flow, usually a dam's inflow, that is passed on downstream. */
public record TranslucencyDefinition(
        Place at,
        @Nullable Season season,
        @Range Quantity reference,
        @Default("100") @Range(max = 100) Quantity percent,
        @Default("0") @Range Quantity startThreshold,
        @Nullable EndThreshold endThreshold,
        @Nullable Quantity condition,
        @Default("true") boolean allowOrders,
        @Default("true") boolean enabled)
        implements ActionDefinition {}
