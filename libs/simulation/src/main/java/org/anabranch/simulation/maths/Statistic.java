package org.anabranch.simulation.maths;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Ways to reduce a set of numbers to one. */
public enum Statistic {
    MEAN,
    SUM,
    MIN,
    MAX,
    MEDIAN,
    STDEV,
    COUNT,
    FIRST,
    LAST;

    /** Reduces the first {@code count} values, of which there must be at least one. It may reorder them. */
    public double of(double[] values, int count) {
        return switch (this) {
            case MEAN -> fold(values, count, Double::sum) / count;
            case SUM -> fold(values, count, Double::sum);
            case MIN -> fold(values, count, Math::min);
            case MAX -> fold(values, count, Math::max);
            case MEDIAN -> median(values, count);
            case STDEV -> sampleDeviation(values, count);
            case COUNT -> count;
            case FIRST -> values[0];
            case LAST -> values[count - 1];
        };
    }

    private static double fold(double[] values, int count, DoubleBinaryOperator operator) {
        double result = values[0];
        for (int i = 1; i < count; i++) {
            result = operator.applyAsDouble(result, values[i]);
        }
        return result;
    }

    private static double median(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return Double.isNaN(values[count - 1]) ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
    }

    private static double sampleDeviation(double[] values, int count) {
        double mean = MEAN.of(values, count);
        double squares = 0;
        for (int i = 0; i < count; i++) {
            squares += (values[i] - mean) * (values[i] - mean);
        }
        return Math.sqrt(squares / Math.max(1, count - 1));
    }
}
