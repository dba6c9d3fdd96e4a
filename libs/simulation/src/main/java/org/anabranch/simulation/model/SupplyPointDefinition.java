package org.anabranch.simulation.model;

import java.util.List;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** Where a water user orders and takes water. Its accounts are drawn on in the order listed. */
public record SupplyPointDefinition(
        Place at,
        @Nullable Quantity demand,
        @Range @Nullable Quantity opportunisticDemand,
        @Default("0") @Range Quantity overOrder,
        @Range @Nullable Quantity pumpCapacity,
        @Default("0") @Range Quantity diversionThreshold,
        @Default("false") boolean groundwater,
        @Nullable String owner,
        @Default("true") boolean allowOrders,
        @Default("true") boolean extract,
        List<String> accounts,
        @Default("1") @Range int priority,
        @Nullable String to)
        implements ElementDefinition {

    @Override
    public List<Integer> priorities() {
        return List.of(priority);
    }
}
