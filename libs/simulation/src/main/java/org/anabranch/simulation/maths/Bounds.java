package org.anabranch.simulation.maths;

/**
 * Bounds for the innermost loops. They cost less than {@link Math#max} and {@link Math#min}, which also order the two
 * zeros. A value that is NaN stays NaN.
 */
public final class Bounds {
    private Bounds() {}

    public static double atLeast(double floor, double value) {
        return value < floor ? floor : value;
    }

    /** Where the two bounds cross, the floor holds. */
    public static double between(double floor, double ceiling, double value) {
        return atLeast(floor, atMost(ceiling, value));
    }

    public static double atMost(double ceiling, double value) {
        return value > ceiling ? ceiling : value;
    }
}
