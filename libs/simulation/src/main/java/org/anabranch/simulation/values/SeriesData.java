package org.anabranch.simulation.values;

import java.util.stream.IntStream;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.TimeSeries;

/**
 * A series as it was read, with NaN for each gap.
 *
 * @param asWritten the same, but a day that has a number and is only marked as missing keeps that number
 */
public record SeriesData(TimeSeries values, TimeSeries asWritten) {
    public SeriesData times(double factor) {
        return new SeriesData(values.times(factor), asWritten.times(factor));
    }

    SeriesData later(int days) {
        return new SeriesData(values.later(days), asWritten.later(days));
    }

    /** Whether it reaches over a period, with a number on every day unless gaps are {@code filled}. */
    public boolean covers(Period period, boolean filled) {
        return values.daysIn(period)
                        .filter(day -> filled || !Double.isNaN(asWritten.on(day)))
                        .count()
                == period.days();
    }

    /** The days of a period that have a number, but are marked as missing. */
    public IntStream markedDays(Period period) {
        return values.isWholeOver(period)
                ? IntStream.empty()
                : values.daysIn(period).filter(day -> Double.isNaN(values.on(day)) && !Double.isNaN(asWritten.on(day)));
    }
}
