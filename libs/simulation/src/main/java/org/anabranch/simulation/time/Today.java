package org.anabranch.simulation.time;

import java.time.LocalDate;

/** The day that a step is working on, shared by everything in that step. */
public final class Today {
    private int day;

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
        return LocalDate.ofEpochDay(day);
    }

    public void moveTo(int newDay) {
        day = newDay;
    }
}
