package org.anabranch.formats.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anabranch.formats.series.dates.DateColumns;
import org.anabranch.formats.series.dates.DateSearch;
import org.anabranch.formats.series.layout.Preamble;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.Numbers;
import org.anabranch.formats.text.Sheet;

/** The first rows of a file, which are held until they show where its dates are and where its table starts. */
final class Head {
    private static final int DAYS_SAMPLED = 40;

    /** SILO's text files open with this dummy day. */
    private static final String DUMMY_DAY = "17701231";

    private final List<Cells> rows = new ArrayList<>();
    private int dated;

    void add(Cells row) {
        rows.add(row);
        dated += !row.isComment()
                        && DateSearch.mayBeDated(row)
                        && row.cells().stream().skip(1).anyMatch(Numbers::isNumber)
                ? 1
                : 0;
    }

    boolean isFull() {
        return dated >= DAYS_SAMPLED || rows.size() >= Sheet.Kind.MOST_ROWS_ABOVE;
    }

    /** Its rows from the first day on. */
    List<Cells> after(Preamble preamble) {
        return rows.subList(preamble.above().size(), rows.size());
    }

    /** Nothing if it has no days. */
    Optional<Preamble> preamble() {
        return DateSearch.in(rows).flatMap(dates -> {
            int[] days = IntStream.range(0, rows.size())
                    .filter(i -> isDated(i, dates))
                    .toArray();
            int headings = headingsBelowDatedNotes(days, dates);
            List<Integer> table =
                    IntStream.of(days).filter(i -> i > headings).boxed().toList();
            // The first days may have no value, and so do not show how wide the table is.
            return table.stream()
                    .map(rows::get)
                    .filter(row -> row.size() > dates.end() || dates.start() > 0)
                    .findFirst()
                    .map(firstDay -> new Preamble(rows.subList(0, table.get(0)), firstDay, dates));
        });
    }

    private boolean isDated(int index, DateColumns dates) {
        Cells row = rows.get(index);
        return !SeriesFile.isNote(row, dates)
                && dates.read(row) != null
                && !(index == 0 && row.get(0).equals(DUMMY_DAY));
    }

    /**
     * Dated rows are notes if headings come after them, and none before. Rows with a number must also have words, and be followed by a
     * heading that says "date", or they might be days. Returns where those headings are, or -1.
     */
    private int headingsBelowDatedNotes(int[] days, DateColumns dates) {
        boolean numbers = false;
        int found = -1;
        int last = days.length == 0 ? 0 : days[days.length - 1];
        for (int i = 0; i < last; i++) {
            Cells row = rows.get(i);
            if (Arrays.binarySearch(days, i) >= 0) {
                numbers |= dates.otherCells(row).anyMatch(Numbers::isNumber);
                if (numbers && dates.otherCells(row).allMatch(Markers::isValue)) {
                    break;
                }
            } else if (dates.areHeadedBy(row) && row.size() > 1) {
                return i;
            } else if (!numbers && row.size() > 1 && !row.isComment()) {
                found = i;
            }
        }
        return found;
    }
}
