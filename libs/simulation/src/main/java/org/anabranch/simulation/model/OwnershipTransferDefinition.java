package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** Where orders and flow change hands. Orders are keyed by downstream owner, and flow by upstream owner. */
public record OwnershipTransferDefinition(
        Place at,
        @Range Map<String, Map<String, Quantity>> orders,
        @Range Map<String, Map<String, Quantity>> flow,
        List<Move> moves,
        @Default("false") boolean boundary,
        @Range @Nullable Integer priority,
        @Nullable String to)
        implements ElementDefinition {

    /** A flow in ML/d that one owner hands to another. */
    public record Move(
            Place at, String from, String to, @Range Quantity flow) {}

    @Override
    public List<Integer> priorities() {
        return priority == null ? List.of() : List.of(priority);
    }
}
