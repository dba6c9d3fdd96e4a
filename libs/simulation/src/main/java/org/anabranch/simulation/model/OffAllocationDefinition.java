package org.anabranch.simulation.model;

import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Season;
import org.jspecify.annotations.Nullable;

/** Where flow that nobody ordered is offered to holders downstream. Limits are in ML a water year. */
public record OffAllocationDefinition(
        Place at,
        @Default("0") @Range Quantity threshold,
        @Range @Nullable Quantity endThreshold,
        @Nullable Season season,
        @Default("1") @Range(max = 1) Quantity proportion,
        @Default("threshold") Above above,
        @Range Map<String, Double> shares,
        @Range Map<String, Integer> holderPriorities,
        @Range Map<String, Quantity> limits,
        @Range @Nullable Quantity annualLimit,
        @Nullable String to)
        implements ElementDefinition {

    /** What the flow on offer lies above: the threshold and the orders, or the orders alone. */
    public enum Above {
        THRESHOLD,
        ORDERS
    }
}
