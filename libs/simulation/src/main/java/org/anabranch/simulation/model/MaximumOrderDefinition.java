package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** The most that may be ordered through a point, such as the capacity of a choke. */
public record MaximumOrderDefinition(
        Place at, @Range Quantity limit, @Nullable String to) implements ElementDefinition {}
