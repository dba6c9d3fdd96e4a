package org.anabranch.formats.series;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.InputFile;
import org.anabranch.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Rows of cells, from a text file or a workbook. They can be gone through more than once. */
interface Sheet {
    /** Hands over the rows that are not blank, for as long as the reader returns true. */
    void forEachRow(Predicate<Cells> reader);

    /** Whether its numbers were typed, and so may have a decimal comma. */
    default boolean isText() {
        return true;
    }

    /** Whether a blank cell keeps its place in a row, as it cannot where spaces separate them. */
    default boolean keepsBlanks() {
        return true;
    }

    /** Tells text from a workbook by content, and finds what separates the fields of text. */
    static Sheet open(InputFile file, @Nullable String name) {
        String start = HexFormat.of().formatHex(file.head(4));
        if (start.equals("504b0304")) {
            return Workbook.sheet(file, name);
        } else if (start.equals("d0cf11e0")) {
            throw file.fault(
                    0,
                    "this is an old or password-protected Excel file.",
                    "Save it as .xlsx or CSV, without a password.");
        } else if (name != null) {
            throw file.fault(0, "this is not a workbook, so it has no sheets.", "Remove the sheet key.");
        }
        TextFile text = new TextFile(file);
        char separator = separatorOf(text);
        return new Sheet() {
            @Override
            public void forEachRow(Predicate<Cells> reader) {
                CsvText.forEachRow(text, separator, reader);
            }

            @Override
            public boolean keepsBlanks() {
                return separator != CsvText.SPACES;
            }
        };
    }

    /** The separator that first gives several rows of a date and a number. */
    private static char separatorOf(TextFile text) {
        String separators = "\t;,|" + CsvText.SPACES;
        int[] rows = new int[separators.length()];
        try (BufferedReader in = text.open()) {
            String line = in.readLine();
            for (int count = 0;
                    line != null
                            && count < DateColumn.MOST_ROWS_ABOVE
                            && IntStream.of(rows).sum() < 40;
                    count++) {
                String start = line.substring(0, Math.min(line.length(), 200)).replace("\"", "");
                for (int i = 0; i < rows.length; i++) {
                    String regex = separators.charAt(i) == CsvText.SPACES ? "\\s+" : "\\" + separators.charAt(i);
                    String[] cells = (separators.charAt(i) == CsvText.SPACES ? start.strip() : start).split(regex, -1);
                    rows[i] += cells.length > 1
                                    && DateColumn.in(Cells.of(0, List.of(cells)))
                                            .isPresent()
                            ? 1
                            : 0;
                }
                line = in.readLine();
            }
        } catch (IOException e) {
            throw text.file().unreadable(e);
        }
        // Spaces are the last resort, since they also stand between a date and its time.
        int best = IntStream.range(0, rows.length - 1)
                .boxed()
                .max(Comparator.comparingInt(i -> rows[i]))
                .orElseThrow();
        return 2 * rows[best] >= rows[rows.length - 1] ? separators.charAt(best) : CsvText.SPACES;
    }
}
