package org.anabranch.simulation.model;

import org.anabranch.simulation.maths.Statistic;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A model output that expressions can read: its latest value, or its closing values over a range of days. */
public record VariableDefinition(
        Place at,
        String recorder,
        @Nullable DateRange over,
        @Nullable Statistic statistic) {}
