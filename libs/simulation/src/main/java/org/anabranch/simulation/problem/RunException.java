package org.anabranch.simulation.problem;

import java.time.LocalDate;

/** A valid model met something on one day that it cannot go on from. The run must not be stepped again. */
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    public RunException(Problem problem) {
        super(problem.toString());
        this.problem = problem;
    }

    public RunException(Place at, LocalDate date, String cause, String remedy) {
        this(Problem.error(at, "on " + date + " " + cause, remedy));
    }

    public Problem problem() {
        return problem;
    }
}
