package org.anabranch.simulation.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.Year;
import java.util.stream.IntStream;

/** The calendar for days counted from 1970, without making a date. The daily loop must not allocate. */
public final class Gregorian {
    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    private static final int LAST_OF_FEBRUARY = 59;
    private static final int CYCLE_YEARS = 400;
    private static final int CYCLE_DAYS = 146_097;

    /** The first day of each year from 1970, after which the calendar repeats. */
    private static final int[] NEW_YEARS = IntStream.rangeClosed(0, CYCLE_YEARS + 1)
            .map(year -> Today.dayOf(LocalDate.of(1970 + year, 1, 1)))
            .toArray();

    private static final int[] MONTHS_OF_LEAP_YEAR = IntStream.rangeClosed(1, 366)
            .map(day -> LocalDate.ofYearDay(2000, day).getMonthValue())
            .toArray();

    private Gregorian() {}

    public static int yearOf(int day) {
        int cycle = Math.floorDiv(day, CYCLE_DAYS);
        int rest = day - cycle * CYCLE_DAYS;
        int year = rest / 366;
        while (NEW_YEARS[year + 1] <= rest) {
            year++;
        }
        return 1970 + cycle * CYCLE_YEARS + year;
    }

    public static int monthOf(int day) {
        return MONTHS_OF_LEAP_YEAR[dayOfLeapYear(day) - 1];
    }

    public static int dayOfYear(int day) {
        return day - newYear(yearOf(day)) + 1;
    }

    public static int dayOfMonth(int day) {
        int month = monthOf(day);
        return dayOfLeapYear(day) - DAYS_BEFORE_MONTH[month - 1] - (month > 2 ? 1 : 0);
    }

    public static int daysInMonth(int day) {
        return Month.of(monthOf(day)).length(Year.isLeap(yearOf(day)));
    }

    /** From 1 to 366. Common years skip 29 February. */
    public static int dayOfLeapYear(int day) {
        int year = yearOf(day);
        int ofYear = day - newYear(year) + 1;
        return ofYear + (ofYear > LAST_OF_FEBRUARY && !Year.isLeap(year) ? 1 : 0);
    }

    /** In a common year, 29 February is the 28th. */
    public static int dayOf(int year, MonthDay date) {
        int month = date.getMonthValue();
        int ofYear = DAYS_BEFORE_MONTH[month - 1] + date.getDayOfMonth();
        int ofMonthAtMost = Math.min(ofYear, DAYS_BEFORE_MONTH[month]);
        return newYear(year) - 1 + (Year.isLeap(year) ? ofYear + (month > 2 ? 1 : 0) : ofMonthAtMost);
    }

    private static int newYear(int year) {
        int cycle = Math.floorDiv(year - 1970, CYCLE_YEARS);
        return cycle * CYCLE_DAYS + NEW_YEARS[year - 1970 - cycle * CYCLE_YEARS];
    }
}
