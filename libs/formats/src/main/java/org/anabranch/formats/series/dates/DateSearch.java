package org.anabranch.formats.series.dates;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.formats.series.dates.DateColumns.Form;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.Numbers;

/** Finds a table's dates from its first rows, among any in its notes and any numbers that look like them. */
public final class DateSearch {
    private static final int COLUMNS_SEARCHED = 200;
    private static final int MOST_CANDIDATES = 400;
    private static final Pattern YEAR = Pattern.compile("(?i)#?(year|yr|yyyy|y|jahr|ann[eé]e|año)");
    private static final Pattern MONTH = Pattern.compile("(?i)month|mnth|mon|mth|mo|mm|m|monat|mois|mes");
    private static final Pattern DAY = Pattern.compile("(?i)day|dy|dd|d|tag|jour|d[ií]a");
    private static final Pattern DAY_OF_YEAR = Pattern.compile("(?i)doy|[jy]day|day[ _]?of[ _]?year|julian([ _]?day)?");
    private static final Pattern YEAR_THEN_NUMBER = Pattern.compile("(^| )\\d{4} (\\d{1,3}|\\p{L}{3,9}) [-+.\\d]");

    private DateSearch() {}

    /** Whether a row may be of a table of days or months, wherever its dates turn out to be. */
    public static boolean mayBeDated(Cells row) {
        return suggestedBy(row).findAny().isPresent()
                || YEAR_THEN_NUMBER.matcher(row.text()).find()
                || MonthsAcross.isHeading(row);
    }

    /** The columns that give the most different dates, in rows that also have a number. */
    public static Optional<DateColumns> in(List<Cells> head) {
        List<Cells> rows = head.stream().filter(row -> !row.isComment()).toList();
        Map<DateColumns, Long> scores = new LinkedHashMap<>();
        Stream.concat(
                        head.stream().flatMap(row -> namedBy(row).stream()),
                        rows.stream()
                                .flatMap(DateSearch::suggestedBy)
                                .distinct()
                                .limit(MOST_CANDIDATES)
                                .map(columns -> unlessMonthly(columns, rows)))
                .distinct()
                .forEach(columns -> scores.put(columns, score(columns, rows)));
        long best = scores.values().stream().mapToLong(score -> score).max().orElse(0);
        return scores.entrySet().stream()
                .filter(entry -> 2 * entry.getValue() > best)
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(DateColumns::form).thenComparingInt(DateColumns::start));
    }

    private static long score(DateColumns columns, List<Cells> rows) {
        List<Cells> dated =
                rows.stream().filter(row -> columns.read(row) != null).toList();
        long withNumbers = dated.stream()
                .filter(row -> columns.otherCells(row).anyMatch(Numbers::isNumber))
                .map(columns::read)
                .distinct()
                .count();
        return dated.isEmpty() ? 0 : 1 + 2 * withNumbers;
    }

    private static Stream<DateColumns> suggestedBy(Cells row) {
        return Stream.of(
                        IntStream.range(0, Math.min(row.size(), COLUMNS_SEARCHED))
                                .mapToObj(i -> DateColumns.of(Form.WHOLE, i)),
                        IntStream.range(0, 4).mapToObj(i -> DateColumns.of(Form.THREE_NUMBERS, i, i + 1, i + 2)),
                        IntStream.range(0, 2).mapToObj(i -> DateColumns.of(Form.MONTH, i)))
                .flatMap(Function.identity())
                .filter(columns -> columns.suggestedBy(row));
    }

    /** A year and a month that go up a month in every row are followed by a value, and not by a day, unless that is a month's end. */
    private static DateColumns unlessMonthly(DateColumns columns, List<Cells> rows) {
        if (columns.form() != Form.THREE_NUMBERS) {
            return columns;
        }
        DateColumns months = DateColumns.of(Form.YEAR_AND_MONTH, columns.start(), columns.start() + 1);
        int[] counted = rows.stream()
                .map(months::read)
                .filter(Objects::nonNull)
                .mapToInt(month -> 12 * month.first() + month.second())
                .toArray();
        List<String> thirds = rows.stream()
                .filter(row -> months.read(row) != null)
                .map(row -> row.get(columns.end() - 1))
                .distinct()
                .toList();
        boolean consecutive = counted.length > 1
                && IntStream.range(1, counted.length).allMatch(i -> counted[i] == counted[i - 1] + 1);
        boolean areDays = thirds.size() == 1
                || thirds.stream().allMatch(day -> day.matches("28|29|30|31"))
                || (counted.length == 2 && thirds.get(1).matches("0?1"));
        return consecutive && !areDays ? months : columns;
    }

    /** The columns that a row of headings gives for the year, and the month or the day or both. */
    static Optional<DateColumns> namedBy(Cells row) {
        int year = indexOf(YEAR, row);
        if (year < 0) {
            return Optional.empty();
        }
        int month = indexOf(MONTH, row);
        int day = indexOf(DAY, row);
        int dayOfYear = month < 0 && day == year + 1 ? day : indexOf(DAY_OF_YEAR, row);
        if (month >= 0 && day >= 0) {
            return Optional.of(DateColumns.of(Form.YEAR_MONTH_DAY, year, month, day));
        }
        return dayOfYear >= 0
                ? Optional.of(DateColumns.of(Form.YEAR_AND_DAY_OF_YEAR, year, dayOfYear))
                : month >= 0 ? Optional.of(DateColumns.of(Form.YEAR_AND_MONTH, year, month)) : Optional.empty();
    }

    private static int indexOf(Pattern heading, Cells row) {
        return IntStream.range(0, Math.min(row.size(), COLUMNS_SEARCHED))
                .filter(i -> heading.matcher(row.get(i)).matches())
                .findFirst()
                .orElse(-1);
    }
}
