package org.anabranch.simulation.expression;

import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;

/** An expression cannot be understood. */
public final class ExpressionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String fault;
    private final String remedy;

    public ExpressionException(String fault, String remedy) {
        super(fault);
        this.fault = fault;
        this.remedy = remedy;
    }

    public String remedy() {
        return remedy;
    }

    public void report(Place at, Problems problems) {
        problems.error(at, fault, remedy);
    }
}
