package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A point at which flow is reported, and may be compared with or set to what was observed. */
public record GaugeDefinition(
        Place at,
        @Range @Nullable Quantity observed,
        @Default("false") boolean setFlow,
        @Nullable Forecast forecast,
        @Nullable String to)
        implements ElementDefinition {}
