package org.anabranch.simulation.time;

import java.util.Arrays;

/** A value for each day of a period. A gap is NaN. Immutable. */
public final class TimeSeries {
    private final int firstDay;
    private final double[] values;
    private final double scale;

    public TimeSeries(int firstDay, double[] values) {
        this(firstDay, values.clone(), 1);
    }

    private TimeSeries(int firstDay, double[] values, double scale) {
        this.firstDay = firstDay;
        this.values = values;
        this.scale = scale;
    }

    /** The same data times a factor. It shares the data, as the members of an ensemble do. */
    public TimeSeries times(double factor) {
        return new TimeSeries(firstDay, values, scale * factor);
    }

    /** Whether it has no gaps, and has data for the whole of a period. */
    public boolean isWholeOver(Period period) {
        return firstDay <= period.firstDay()
                && period().lastDay() >= period.lastDay()
                && Arrays.stream(values).noneMatch(Double::isNaN);
    }

    public Period period() {
        return new Period(firstDay, firstDay + values.length - 1);
    }

    /** The value on a day. Outside the period it is the value at the nearer end. */
    public double on(int day) {
        return scale * values[Math.max(0, Math.min(values.length - 1, day - firstDay))];
    }
}
