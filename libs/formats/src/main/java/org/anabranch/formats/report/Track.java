package org.anabranch.formats.report;

import org.anabranch.simulation.maths.Tolerance;

/** Running figures of one recorder, which take the same memory however long the run. */
final class Track {
    double opening;
    double latest;
    double total;
    double yearTotal;
    double lowest = Double.POSITIVE_INFINITY;
    int lowestDay;

    int daysAboveZero;

    void add(int day, double value) {
        latest = value;
        total += value;
        yearTotal += value;

        daysAboveZero += Tolerance.exceeds(value, 1e-6) ? 1 : 0;
        if (Tolerance.exceeds(lowest, value)) {
            lowest = value;
            lowestDay = day;
        }
    }
}
