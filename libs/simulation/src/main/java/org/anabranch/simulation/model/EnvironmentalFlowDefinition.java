package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A site with environmental flow requirements. It takes no water from the river. */
public record EnvironmentalFlowDefinition(
        Place at,
        Map<String, ActionDefinition> actions,
        @Default("1") @Range int priority,
        @Default("true") boolean inclusiveOfOrders,
        @Default("order") Debit debit,
        @Range Map<String, Quantity> owners,
        @Nullable String to)
        implements ElementDefinition {

    /** What accounts pay for: the whole order, or only the part above the flow that is coming anyway. */
    public enum Debit {
        ORDER,
        TOP_UP
    }

    @Override
    public List<Integer> priorities() {
        return List.of(priority);
    }
}
