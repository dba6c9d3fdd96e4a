package org.anabranch.simulation.problem;

import java.util.List;
import java.util.stream.Collectors;

/** The input cannot be used. Holds every error that was found. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public ModelException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public ModelException(Place at, String cause, String remedy) {
        this(List.of(Problem.error(at, cause, remedy)));
    }

    public List<Problem> problems() {
        return problems;
    }
}
