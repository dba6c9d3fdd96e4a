package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Season;
import org.jspecify.annotations.Nullable;

/** One flow requirement of an environmental flow node. */
public sealed interface ActionDefinition permits SpellDefinition, TranslucencyDefinition {

    Place at();

    /** Null for the whole water year. */
    @Nullable
    Season season();

    /** Replaces the default condition, if given. */
    @Nullable
    Quantity condition();

    boolean allowOrders();

    boolean enabled();

    /** An event is over once the flow has been below this for so many days in a row. */
    record EndThreshold(
            @Range Quantity flow,
            @Default("1") @Range(min = 1, max = 366) int days) {}
}
