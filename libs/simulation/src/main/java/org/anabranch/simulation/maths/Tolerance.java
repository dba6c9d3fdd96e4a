package org.anabranch.simulation.maths;

/** Comparisons of flows, volumes and day counts that allow for rounding. Unless one says otherwise, the margin is 1e-8. */
public final class Tolerance {
    public static final double EPSILON = 1e-8;

    /** What is worked out by repeated passes is repeated until it moves by less than this part of itself. */
    private static final double SETTLED = 1e-9;

    private Tolerance() {}

    public static boolean exceeds(double value, double limit) {
        return value > limit + EPSILON;
    }

    /** For ordering, which must choose alike at any scale. The margin grows with the limit. */
    public static boolean clearlyExceeds(double value, double limit) {
        return value > limit + Bounds.atLeast(EPSILON, 100 * SETTLED * Math.abs(limit));
    }

    /** What is left of a flow once another is taken from it. A sliver is nothing, since even that would start a channel. */
    public static double excess(double value, double taken) {
        return clearlyExceeds(value, taken) ? value - taken : 0;
    }

    public static boolean reaches(double value, double limit) {
        return value >= limit - EPSILON;
    }

    /** Whether a repeated pass has moved a value, which is part of a flow of some size. */
    public static boolean differs(double value, double other, double size) {
        return Math.abs(value - other) > Bounds.atLeast(1e-11, SETTLED * size);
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
