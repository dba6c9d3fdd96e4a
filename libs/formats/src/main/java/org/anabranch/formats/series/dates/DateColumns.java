package org.anabranch.formats.series.dates;

import java.time.Year;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.formats.text.Cells;
import org.jspecify.annotations.Nullable;

/** Where a table has its dates, and in what form. */
public record DateColumns(Form form, List<Integer> columns) {
    private static final Pattern THREE_NUMBERS = Pattern.compile("\\d{3,5}-\\d\\d?-\\d\\d?|\\d\\d?-\\d\\d?-\\d{4}");
    private static final Pattern YEAR_AND_DAY = Pattern.compile("\\d{3,5}-\\d{1,3}");

    /** Where two forms fit a table about as well, the earlier is taken. */
    public enum Form {
        WHOLE,
        /** Three columns that are headed so, wherever they stand. */
        YEAR_MONTH_DAY,
        YEAR_AND_DAY_OF_YEAR,
        YEAR_AND_MONTH,
        /** Three columns together, whose headings do not say which is which. */
        THREE_NUMBERS,
        MONTH
    }

    static DateColumns of(Form form, int... columns) {
        return new DateColumns(form, IntStream.of(columns).boxed().toList());
    }

    /** A month is read as its first day. */
    public @Nullable WrittenDate read(Cells row) {
        String text = text(row);
        return switch (form) {
            case WHOLE, THREE_NUMBERS -> WrittenDate.parse(text);
            case YEAR_MONTH_DAY -> text.indexOf('-') > 2 ? WrittenDate.parse(text) : null;
            case YEAR_AND_DAY_OF_YEAR -> dayOfYear(text);
            case YEAR_AND_MONTH, MONTH -> WrittenDate.parseMonth(text);
        };
    }

    /** Whether a row shows by itself that the dates may be here. */
    boolean suggestedBy(Cells row) {
        return form == Form.THREE_NUMBERS ? THREE_NUMBERS.matcher(text(row)).matches() : read(row) != null;
    }

    private static @Nullable WrittenDate dayOfYear(String text) {
        if (!YEAR_AND_DAY.matcher(text).matches()) {
            return null;
        }
        String[] parts = text.split("-", 2);
        Year year = Year.of(Integer.parseInt(parts[0]));
        int day = Integer.parseInt(parts[1]);
        return day < 1 || day > year.length()
                ? null
                : new WrittenDate(
                        year.getValue(),
                        year.atDay(day).getMonthValue(),
                        year.atDay(day).getDayOfMonth(),
                        WrittenDate.Shape.YEAR_MONTH_DAY);
    }

    public String text(Cells row) {
        return columns.size() == 1
                ? row.get(columns.get(0))
                : columns.stream().map(row::get).collect(Collectors.joining("-"));
    }

    public boolean hasNoDays() {
        return form == Form.YEAR_AND_MONTH || form == Form.MONTH;
    }

    public boolean covers(int column) {
        return columns.contains(column);
    }

    public int start() {
        return Collections.min(columns);
    }

    /** The first column after them. */
    public int end() {
        return Collections.max(columns) + 1;
    }

    /** The cells of a row that are not its date. */
    public Stream<String> otherCells(Cells row) {
        return IntStream.range(0, row.size()).filter(column -> !covers(column)).mapToObj(row::get);
    }

    /** Whether a row could be the headings of these columns. */
    public boolean areHeadedBy(Cells row) {
        return text(row).matches("(?i)date|date ?time|timestamp")
                || (columns.size() > 1 && DateSearch.namedBy(row).equals(Optional.of(this)));
    }
}
