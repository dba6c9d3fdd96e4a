package org.anabranch.studies.scorecard;

import org.anabranch.simulation.state.State;

/** Follows one thing through a run, and gives its rows of the scorecard. */
interface Judge {

    default void closeDay(int day) {}

    /** Follows the last day of each water year, and of the run. A year is named by the one in which it starts. */
    default void closeYear(int year) {}

    Scorecard.Subject score();

    default void persist(State state) {}
}
