package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** Water that enters the river: a headwater or a tributary. */
public record InflowDefinition(
        Place at,
        Quantity flow,
        @Default("0") Forecast forecast,
        @Nullable String to) implements ElementDefinition {}
