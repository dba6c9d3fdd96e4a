package org.anabranch.simulation.maths;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Solves one implicit water balance, of a storage or a reach, again and again. */
public final class Roots {
    private static final BrentSolver SOLVER = new BrentSolver(1e-15, 1e-14, 1e-13);

    private final DoubleUnaryOperator function;
    private final DoubleUnaryOperator knowingEnds = this::at;
    private double low;
    private double atLow;
    private double high;
    private double atHigh;

    public Roots(DoubleUnaryOperator function) {
        this.function = function;
    }

    /** Where the function crosses zero, given that it is at most zero at one point and at least zero at a higher one. */
    public double between(double from, double atFrom, double to, double atTo) {
        low = from;
        atLow = atFrom;
        high = to;
        atHigh = atTo;
        return SOLVER.findRoot(knowingEnds, low, low, high);
    }

    private double at(double x) {
        return x == low ? atLow : x == high ? atHigh : function.applyAsDouble(x);
    }
}
