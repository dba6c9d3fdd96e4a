package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** Where two branches join. Inlets are named by the element just above them. */
public record ConfluenceDefinition(
        Place at,
        Map<String, Inlet> inlets,
        @Nullable Harmony harmony,
        @Nullable String to) implements ElementDefinition {

    @Override
    public boolean sendsOrdersTo(String above) {
        Inlet inlet = inlets.get(above);
        return inlet == null || !Objects.equals(inlet.regulated(), false);
    }

    /** How orders treat one branch. A branch is regulated by default if it has a storage on it. */
    public record Inlet(
            Place at,
            @Nullable Boolean regulated,
            @Default("1") @Range int priority,
            @Nullable Forecast forecast) {}

    /** The share of orders that goes up the first branch: a given ratio, or one read from a table of two volumes. */
    public record Harmony(
            Place at,
            String first,
            @Range(max = 1) @Nullable Quantity ratio,
            List<Quantity> volumes,
            List<Double> columns,
            List<Double> rows,
            @Range(max = 1) List<List<Double>> ratios) {}
}
