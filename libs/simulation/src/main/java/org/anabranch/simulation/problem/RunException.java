package org.anabranch.simulation.problem;

import java.time.LocalDate;

/** A valid model met something on one day that it cannot go on from. The run must not be stepped again. */
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunException(Place at, LocalDate date, String cause, String remedy) {
        super(Problem.error(at, "on " + date + " " + cause, remedy).toString());
    }
}
