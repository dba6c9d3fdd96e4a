package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;

/** A named value, worked out at one time of each day and held until it is worked out again. */
public record FunctionDefinition(
        Place at,
        Quantity expression,
        @Default("startOfDay") Time evaluateAt,
        @Default("0") double initialValue) {

    /** The times of evaluation, in the order in which they come. */
    public enum Time {
        START_OF_RUN,
        START_OF_DAY,
        ASSESSMENT,
        PRIORITISATION,
        CONSTRAINTS,
        ORDERING,
        FLOW,
        END_OF_DAY
    }
}
