package org.anabranch.formats.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.anabranch.formats.text.Cells;
import org.jspecify.annotations.Nullable;

/** Where a table has its dates: in one column, or in three that stand together. */
record DateColumn(int index, int width) {
    /** The most rows of titles and notes above the first day. Source writes one for each series. */
    static final int MOST_ROWS_ABOVE = 50_000;

    private static final int COLUMNS_SEARCHED = 200;
    private static final int ROWS_SAMPLED = 20;
    private static final Pattern THREE_COLUMNS = Pattern.compile("\\d{3,5}-\\d\\d?-\\d\\d?|\\d\\d?-\\d\\d?-\\d{4}");

    /** Where most of the first dated rows have it, which leaves out dates in the notes above them. */
    static Optional<DateColumn> of(Sheet sheet) {
        List<DateColumn> found = new ArrayList<>();
        int[] rows = {0};
        sheet.forEachRow(row -> {
            if (!row.isComment()) {
                in(row).ifPresent(found::add);
            }
            return found.size() < ROWS_SAMPLED && ++rows[0] < MOST_ROWS_ABOVE;
        });
        Collections.reverse(found);
        return found.stream().max(Comparator.comparingInt(column -> Collections.frequency(found, column)));
    }

    static Optional<DateColumn> in(Cells row) {
        return IntStream.range(0, Math.min(row.size(), COLUMNS_SEARCHED))
                .mapToObj(index -> new DateColumn(index, 1))
                .filter(column -> column.read(row) != null)
                .findFirst()
                .or(() -> IntStream.range(0, 4)
                        .mapToObj(index -> new DateColumn(index, 3))
                        .filter(column ->
                                THREE_COLUMNS.matcher(column.text(row)).matches())
                        .findFirst());
    }

    @Nullable
    WrittenDate read(Cells row) {
        return WrittenDate.parse(text(row));
    }

    String text(Cells row) {
        return width == 1 ? row.get(index) : row.get(index) + "-" + row.get(index + 1) + "-" + row.get(index + 2);
    }

    boolean covers(int column) {
        return column >= index && column < index + width;
    }
}
