package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A flow that must pass a point. */
public record MinimumFlowDefinition(
        Place at,
        @Range Quantity flow,
        @Default("1") @Range int priority,
        @Range Map<String, Quantity> owners,
        @Nullable String to)
        implements ElementDefinition {

    @Override
    public List<Integer> priorities() {
        return List.of(priority);
    }
}
