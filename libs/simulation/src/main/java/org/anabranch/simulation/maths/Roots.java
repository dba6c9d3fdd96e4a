package org.anabranch.simulation.maths;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Solves the implicit water balances of storages and reaches. */
public final class Roots {
    private static final BrentSolver SOLVER = new BrentSolver(1e-15, 1e-14, 1e-13);

    private Roots() {}

    /** Where a function that is at most zero at {@code low} and at least zero at {@code high} crosses zero. */
    public static double between(DoubleUnaryOperator function, double low, double high) {
        return SOLVER.findRoot(function, low, low, high);
    }
}
