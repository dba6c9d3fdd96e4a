package org.anabranch.simulation.model;

import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A loss that depends on the flow. */
public record LossDefinition(
        Place at,
        @Columns({"flow", "loss"}) @Range Rows table,
        @Range Map<String, Quantity> owners,
        @Range @Nullable Quantity highFlowThreshold,
        @Nullable String to)
        implements ElementDefinition {}
