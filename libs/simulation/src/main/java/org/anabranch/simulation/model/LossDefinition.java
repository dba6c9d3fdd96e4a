package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A loss that depends on the flow. */
public record LossDefinition(
        Place at,
        @Columns({"flow", "loss"}) @Range Rows table,
        @Nullable String to) implements ElementDefinition {}
