package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** One demand that several supply points meet. Its accounts serve those on the river that have none of their own. */
public record WaterUserDefinition(
        Place at,
        Quantity demand,
        Map<String, Source> supplyPoints,
        List<String> accounts,
        @Default("true") boolean reorder,
        @Nullable Return returnFlow) {

    /** A supply point's place in meeting the demand. */
    public record Source(
            Place at,
            @Default("1") @Range int priority,
            @Default("1") @Range double share) {}

    /** The proportion of the take that comes back at an inflow, and the proportion of that which is credited. */
    public record Return(
            Place at,
            String to,
            @Range(max = 1) Quantity proportion,
            @Default("1") @Range(min = 1, max = 1000) int lag,
            @Default("0") @Range(max = 1) Quantity recredit) {}
}
