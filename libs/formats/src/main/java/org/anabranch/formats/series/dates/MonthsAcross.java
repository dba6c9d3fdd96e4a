package org.anabranch.formats.series.dates;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.InputFile;
import org.anabranch.simulation.problem.Spelling;

/** Turns a table with a row for each year and a column for each month into one with a row for each month. */
public final class MonthsAcross implements Consumer<Cells> {
    private final InputFile file;
    private final Consumer<Cells> reader;

    /** The column of January, once such headings have been met. The year is in the one before. */
    private int january = -1;

    /** Any other table passes through to the reader as it is. */
    public MonthsAcross(InputFile file, Consumer<Cells> reader) {
        this.file = file;
        this.reader = reader;
    }

    static boolean isHeading(Cells row) {
        return firstMonthIn(row) > 0;
    }

    private static int firstMonthIn(Cells row) {
        if (row.size() < 13 || row.size() > 30) {
            return -1;
        }
        return IntStream.range(1, row.size() - 11)
                .filter(start -> IntStream.range(start, start + 12)
                        .allMatch(i -> row.get(i).length() > 2 && WrittenDate.monthNamed(row.get(i)) > 0))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void accept(Cells row) {
        int first = row.isComment() ? -1 : firstMonthIn(row);
        if (first > 0 && !row.get(first - 1).matches("(?i)date.*|day")) {
            if (WrittenDate.monthNamed(row.get(first)) != 1) {
                throw file.fault(
                        row.line(),
                        "this monthly table starts its years in " + row.get(first)
                                + ", so the year of each month is not certain.",
                        "Give a row for each month, dated as in 2000-07.");
            }
            january = first;
            reader.accept(new Cells(row.line(), List.of("Date", "Value")));
        } else if (january < 0) {
            reader.accept(row);
        } else if (row.get(january - 1).matches("\\d.*")) {
            checkYear(row);
            for (int month = 0; month < 12; month++) {
                reader.accept(new Cells(
                        row.line(), List.of(row.get(january - 1) + "-" + (month + 1), row.get(january + month))));
            }
        }
    }

    private void checkYear(Cells row) {
        if (!row.get(january - 1).matches("\\d{4}")) {
            throw file.fault(
                    row.line(),
                    "\"" + Spelling.excerpt(row.get(january - 1)) + "\" is not a year.",
                    "Give a row for each year, or for each day with its whole date.");
        }
    }
}
