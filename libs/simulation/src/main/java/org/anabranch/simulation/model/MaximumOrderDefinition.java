package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** The most that may be ordered through a point, such as the capacity of a choke. */
public record MaximumOrderDefinition(
        Place at,
        @Range @Nullable Quantity limit,
        @Range Map<String, Quantity> owners,
        List<Level> levels,
        @Nullable String to)
        implements ElementDefinition {

    /** The capacity from the level before up to a limit, who shares it, and who lends to whom what they leave unused. */
    public record Level(
            Place at,
            @Range Quantity limit,
            @Range Map<String, Quantity> owners,
            @Nullable List<List<String>> borrowing) {}
}
