package org.anabranch.simulation.maths;

/** Comparisons of flows, volumes and day counts, which treat values within 1e-8 as equal. */
public final class Tolerance {
    public static final double EPSILON = 1e-8;

    /** Ten litres, in ML. Repeated passes can leave nearly so much of an order that should be nothing. */
    private static final double SLIVER = 1e-5;

    private Tolerance() {}

    /** Whether an order is real, and so worth a fixed loss or a higher river to deliver. */
    public static boolean isWorthOrdering(double order) {
        return order > SLIVER;
    }

    public static boolean exceeds(double value, double limit) {
        return value > limit + EPSILON;
    }

    /** For a value that was found by trial, and so may be out by more than rounding. */
    public static boolean clearlyExceeds(double value, double limit) {
        return value > limit + 100 * ofTrial(limit);
    }

    public static boolean reaches(double value, double limit) {
        return value >= limit - EPSILON;
    }

    public static boolean differs(double value, double other) {
        return Math.abs(value - other) > ofTrial(other);
    }

    /** It grows with the value, so that a larger river stops after the same number of trials. */
    private static double ofTrial(double value) {
        return EPSILON * Bounds.atLeast(1, 0.1 * Math.abs(value));
    }

    public static int roundHalfUp(double value) {
        return (int) Math.floor(value + 0.5 + EPSILON);
    }

    /** The proportion of something wanted that was met, from 0 to 1. Wanting nothing is met in full. */
    public static double proportionMet(double got, double wanted) {
        double met = Bounds.atLeast(0, got);
        return reaches(met, wanted) ? 1 : met / wanted;
    }
}
