package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** Where an effluent leaves the main channel, through a regulator if its minimum and maximum differ. */
public record SplitterDefinition(
        Place at,
        @Columns({"flow", "minimum", "maximum"}) @Range Rows table,
        @Range(max = 1) @Nullable Quantity opening,
        @Range Map<String, Quantity> owners,
        @Range @Nullable Quantity highFlowThreshold,
        @Default("true") boolean borrowToMeet,
        @Nullable String to,
        @Nullable String effluent)
        implements ElementDefinition {

    @Override
    public List<Destination> destinations() {
        return List.of(new Destination(at.key("to"), to), new Destination(at.key("effluent"), effluent));
    }
}
