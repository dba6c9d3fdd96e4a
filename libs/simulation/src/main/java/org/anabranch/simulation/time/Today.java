package org.anabranch.simulation.time;

import java.time.LocalDate;

/** The day that a step is working on, shared by everything in that step. */
public final class Today {
    private int day;
    private LocalDate date = LocalDate.EPOCH;
    private int dayOfDate;

    public Today(int day) {
        this.day = day;
    }

    public static int dayOf(LocalDate date) {
        return Math.toIntExact(date.toEpochDay());
    }

    public int day() {
        return day;
    }

    public LocalDate date() {
        if (dayOfDate != day) {
            date = LocalDate.ofEpochDay(day);
            dayOfDate = day;
        }
        return date;
    }

    public void moveTo(int newDay) {
        day = newDay;
    }
}
