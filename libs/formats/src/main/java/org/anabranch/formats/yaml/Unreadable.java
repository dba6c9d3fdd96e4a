package org.anabranch.formats.yaml;

import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;

/** A value is not of the form that its key takes. */
final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String fault;
    private final String remedy;

    Unreadable(String fault, String remedy) {
        super(fault, null, false, false);
        this.fault = fault;
        this.remedy = remedy;
    }

    static Unreadable expected(String kind, Node found, String example) {
        return new Unreadable(
                "expected " + kind + " but found " + found.describe() + ".", "Write it as in " + example + ".");
    }

    void report(Place at, Problems problems) {
        problems.error(at, fault, remedy);
    }
}
