package org.anabranch.simulation.model;

import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A point at which flow is reported, and may be compared with or set to what was observed. */
public record GaugeDefinition(
        Place at,
        @Range @Nullable Quantity observed,
        @Default("false") boolean setFlow,
        @Nullable Forecast forecast,
        @Range Map<String, Quantity> owners,
        @Nullable String to)
        implements ElementDefinition {}
