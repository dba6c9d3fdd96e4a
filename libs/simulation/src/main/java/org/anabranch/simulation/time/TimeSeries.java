package org.anabranch.simulation.time;

/** A value for each day of a period. A gap is NaN. Immutable. */
public final class TimeSeries {
    private final int firstDay;
    private final double[] values;

    public TimeSeries(int firstDay, double[] values) {
        this.firstDay = firstDay;
        this.values = values.clone();
    }

    public Period period() {
        return new Period(firstDay, firstDay + values.length - 1);
    }

    /** The value on a day. Outside the period it is the value at the nearer end. */
    public double on(int day) {
        return values[Math.max(0, Math.min(values.length - 1, day - firstDay))];
    }
}
