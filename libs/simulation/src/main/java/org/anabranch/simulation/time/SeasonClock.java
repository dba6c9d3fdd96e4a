package org.anabranch.simulation.time;

/**
 * A season, for one run. It answers as {@link Season} does, but remembers the occurrence that it was last asked about,
 * since a day brings dozens of questions about the same one.
 */
public final class SeasonClock {
    private final Season season;
    private int year;
    private int firstDay;
    private int lastDay;
    private int nextFirstDay;

    public SeasonClock(Season season) {
        this.season = season;
        turnTo(0);
    }

    public Season season() {
        return season;
    }

    public int yearOf(int day) {
        if (day < firstDay || day >= nextFirstDay) {
            turnTo(season.yearOf(day));
        }
        return year;
    }

    private void turnTo(int newYear) {
        year = newYear;
        firstDay = season.firstDay(year);
        lastDay = season.lastDay(year);
        nextFirstDay = season.firstDay(year + 1);
    }

    public int firstDay(int ofYear) {
        return ofYear == year ? firstDay : ofYear == year + 1 ? nextFirstDay : season.firstDay(ofYear);
    }

    public int lastDay(int ofYear) {
        return ofYear == year ? lastDay : season.lastDay(ofYear);
    }

    public boolean contains(int day) {
        return day <= lastDay(yearOf(day));
    }

    public boolean startsOn(int day) {
        return day == firstDay(yearOf(day));
    }

    /** Whether any day from the first to the last, inclusive, is in season. */
    public boolean overlaps(int first, int last) {
        return lastDay(yearOf(last)) >= first;
    }
}
