package org.anabranch.formats.series.dates;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date as it stands in a file, before the order of its parts is settled. A time or an offset is ignored, so the day
 * is the one that was written.
 */
public record WrittenDate(int first, int second, int third, Shape shape) {
    private static final String TIME =
            "\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?:\\s?[ap]\\.?m\\.?)?(?:\\s?(?:z|[a-z]{3,4})?(?:[+-]\\d\\d?(?::?\\d\\d)?)?)";
    private static final Pattern AROUND =
            Pattern.compile("^(?:'|" + TIME + "[\\s_]+|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+)|(?:t|,?\\s+)"
                    + TIME + "$|(?<=\\d)(?:st|nd|rd|th)\\b");
    private static final Pattern PARTS =
            Pattern.compile("(\\d{1,5}|[a-z]{3,9})[-/. ]{1,2}(\\d\\d?|[a-z]{3,9})[-/., ]{1,2}(\\d{1,5})");
    private static final Pattern COMPACT =
            Pattern.compile("([012]\\d{3})(0[1-9]|1[012])([0-3]\\d)(?:[t_ ]?[012]\\d(?:[0-5]\\d){0,2}z?)?");
    private static final Pattern MONTH =
            Pattern.compile("(\\d{4})[-/ m](\\d\\d?|[a-z]{3,9})|((?:18|19|20)\\d\\d)(0[1-9]|1[012])");
    private static final Pattern MONTH_FIRST = Pattern.compile("\\d\\d?[-/]\\d{4}|[a-z]{3,9}[-/ ](\\d\\d)?\\d\\d");
    private static final int LONGEST = 60;
    private static final List<Shape> SHAPES = List.of(Shape.values());

    /** What is known of the order of the three numbers. */
    public enum Shape {
        YEAR_MONTH_DAY,
        /** The day and the month, either way round, then the year. */
        YEAR_LAST,
        /** The year has two digits, and may be first or last. */
        SHORT_YEAR,
        /** The same, but the month was named, and is the second number. */
        SHORT_YEAR_NAMED_MONTH
    }

    public static @Nullable WrittenDate parse(String cell) {
        if (isPlainIso(cell)) {
            return new WrittenDate(
                    Integer.parseInt(cell, 0, 4, 10),
                    Integer.parseInt(cell, 5, 7, 10),
                    Integer.parseInt(cell, 8, 10, 10),
                    Shape.YEAR_MONTH_DAY);
        }
        if (cell.length() < 5 || cell.length() > LONGEST) {
            return null;
        }
        Matcher parts = PARTS.matcher(cell);
        if (parts.matches()) {
            return of(parts.group(1), parts.group(2), parts.group(3));
        }
        String text = AROUND.matcher(cell.toLowerCase(Locale.ROOT).replace('\u202F', ' '))
                .replaceAll("");
        for (Pattern form : List.of(PARTS, COMPACT)) {
            parts = form.matcher(text);
            if (parts.matches()) {
                return of(parts.group(1), parts.group(2), parts.group(3));
            }
        }
        return null;
    }

    /** The first day of a month that is written with no day, as in 2000-07 or Jul 2000. */
    static @Nullable WrittenDate parseMonth(String cell) {
        String text = cell.length() > LONGEST ? "" : cell.toLowerCase(Locale.ROOT);
        Matcher yearFirst = MONTH.matcher(text);
        WrittenDate first = null;
        if (yearFirst.matches()) {
            int year = yearFirst.group(1) != null ? 1 : 3;
            first = of(yearFirst.group(year), yearFirst.group(year + 1), "1");
        } else if (MONTH_FIRST.matcher(text).matches()) {
            String[] parts = text.split("[-/ ]", 2);
            first = parts[1].length() > 2 ? of(parts[1], parts[0], "1") : of("1", parts[0], parts[1]);
        }
        return first != null && first.second >= 1 && first.second <= 12 ? first : null;
    }

    /** Whether two dates could be the same day, however each orders its parts. */
    public boolean agreesWith(WrittenDate other) {
        return shape == other.shape ? equals(other) : Arrays.equals(parts(), other.parts());
    }

    private int[] parts() {
        return IntStream.of(first, second, third)
                .map(part -> part % 100)
                .sorted()
                .toArray();
    }

    private static boolean isPlainIso(String cell) {
        boolean plain = cell.length() == 10;
        for (int i = 0; plain && i < 10; i++) {
            plain = (i == 4 || i == 7) ? cell.charAt(i) == '-' : (cell.charAt(i) >= '0' && cell.charAt(i) <= '9');
        }
        return plain;
    }

    private static @Nullable WrittenDate of(String first, String second, String third) {
        if (Character.isLetter(first.charAt(0))) {
            return Character.isLetter(second.charAt(0)) ? null : of(second, first, third);
        }
        boolean named = Character.isLetter(second.charAt(0));
        int one = Integer.parseInt(first);
        int two = named ? monthNamed(second) : Integer.parseInt(second);
        int three = Integer.parseInt(third);
        if ((named && two == 0) || (first.length() > 2 && third.length() > 2)) {
            return null;
        } else if (first.length() > 2) {
            return new WrittenDate(one, two, three, Shape.YEAR_MONTH_DAY);
        } else if (third.length() > 2) {
            return named
                    ? new WrittenDate(three, two, one, Shape.YEAR_MONTH_DAY)
                    : new WrittenDate(one, two, three, Shape.YEAR_LAST);
        }
        return new WrittenDate(one, two, three, named ? Shape.SHORT_YEAR_NAMED_MONTH : Shape.SHORT_YEAR);
    }

    /** From 1, or 0 if it is no month. */
    static int monthNamed(String name) {
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** In one number, since a file may have millions. */
    long pack() {
        return ((long) first << 40) | ((long) second << 32) | ((long) third << 8) | SHAPES.indexOf(shape);
    }

    static WrittenDate unpack(long packed) {
        return new WrittenDate(
                (int) (packed >> 40),
                (int) (packed >> 32) & 0xFF,
                (int) (packed >> 8) & 0xFFFFFF,
                SHAPES.get((int) packed & 0xFF));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, shape == Shape.YEAR_MONTH_DAY ? "%04d-%02d-%02d" : "%02d/%02d/%02d", first, second, third);
    }
}
