package org.anabranch.simulation.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GregorianTest {
    @Test
    void agreesWithJavasCalendarFromBeforeYearOneToAfterTheNextCycle() {
        for (LocalDate date = LocalDate.of(-2, 1, 1); date.getYear() < 2800; date = date.plusDays(1)) {
            int day = Today.dayOf(date);
            int[] expected = {
                date.getYear(),
                date.getMonthValue(),
                date.withYear(2000).getDayOfYear(),
                date.getDayOfYear(),
                date.getDayOfMonth(),
                date.lengthOfMonth(),
                day
            };
            int[] actual = {
                Gregorian.yearOf(day),
                Gregorian.monthOf(day),
                Gregorian.dayOfLeapYear(day),
                Gregorian.dayOfYear(day),
                Gregorian.dayOfMonth(day),
                Gregorian.daysInMonth(day),
                Gregorian.dayOf(date.getYear(), MonthDay.from(date))
            };
            if (!Arrays.equals(actual, expected)) {
                assertThat(actual).as("%s", date).isEqualTo(expected);
            }
        }
        assertThat(LocalDate.ofEpochDay(Gregorian.dayOf(1900, MonthDay.of(2, 29))))
                .hasToString("1900-02-28");
    }
}
