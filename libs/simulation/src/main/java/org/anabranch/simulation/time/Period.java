package org.anabranch.simulation.time;

import java.time.LocalDate;

/** A span of days that includes both ends. */
public record Period(int firstDay, int lastDay) {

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
