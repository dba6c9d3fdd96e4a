package org.anabranch.simulation.maths;

/** A function that is linear between its rows and holds its end values. Immutable. */
public final class Table {
    private final double[] xs;
    private final double[] ys;

    /** The x values must rise, and there must be at least one. */
    public Table(double[] xs, double[] ys) {
        this.xs = xs.clone();
        this.ys = ys.clone();
    }

    public double at(double x) {
        int row = rowAtOrBelow(xs, x);
        return between(ys[row], ys[Math.min(row + 1, ys.length - 1)], fractionPast(xs, row, x));
    }

    /** The area under the function from zero to x, for a table whose rows start at zero or above. */
    public double integralTo(double x) {
        double area = Math.min(x, xs[0]) * ys[0];
        int row = 0;
        for (; row + 1 < xs.length && xs[row + 1] <= x; row++) {
            area += (xs[row + 1] - xs[row]) * (ys[row] + ys[row + 1]) / 2;
        }
        return x > xs[row] ? area + (x - xs[row]) * (ys[row] + at(x)) / 2 : area;
    }

    public double lowest() {
        double lowest = ys[0];
        for (double y : ys) {
            lowest = Math.min(lowest, y);
        }
        return lowest;
    }

    public double lastX() {
        return xs[xs.length - 1];
    }

    /** The last row at or below x, or the first row if all lie above it. */
    static int rowAtOrBelow(double[] xs, double x) {
        int low = 0;
        int high = xs.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (xs[middle] <= x) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** How far x lies from a row toward the next: zero outside the table, and NaN if x is. */
    static double fractionPast(double[] xs, int row, double x) {
        if (Double.isNaN(x)) {
            return x;
        }
        return row + 1 == xs.length || x <= xs[row] ? 0 : (x - xs[row]) / (xs[row + 1] - xs[row]);
    }

    static double between(double from, double to, double fraction) {
        return from + (to - from) * fraction;
    }
}
