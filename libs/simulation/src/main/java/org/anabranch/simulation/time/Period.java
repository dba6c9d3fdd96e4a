package org.anabranch.simulation.time;

import java.time.LocalDate;

/** A span of days that includes both ends. */
public record Period(int firstDay, int lastDay) {
    /** The longest that a run or a series may be. */
    public static final int MOST_YEARS = 20_000;

    public static final int MOST_DAYS = MOST_YEARS * 366;

    public LocalDate start() {
        return LocalDate.ofEpochDay(firstDay);
    }

    public LocalDate end() {
        return LocalDate.ofEpochDay(lastDay);
    }

    public int days() {
        return lastDay - firstDay + 1;
    }

    @Override
    public String toString() {
        return days() == 1 ? start().toString() : start() + " to " + end();
    }
}
