package org.anabranch.formats.text;

import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Predicate;
import org.anabranch.simulation.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Rows of cells, from a text file or a workbook. */
public interface Sheet {
    /** Hands over the rows that are not blank, for as long as the reader returns true. */
    void forEachRow(Predicate<Cells> reader);

    /** Whether its numbers were typed, and so may have a decimal comma. */
    default boolean isText() {
        return true;
    }

    /** Whether a blank cell keeps its place in a row, as it cannot where spaces separate them. It is known from the first row on. */
    default boolean keepsBlanks() {
        return true;
    }

    /** Once it has been read, a warning if its encoding had to be guessed. */
    default Optional<Problem> encodingWarning() {
        return Optional.empty();
    }

    /**
     * The table that is looked for. The right separator, or the right sheet of a workbook, is the one that gives its rows.
     *
     * @param contents what it holds, for a message
     * @param remedy what to do if no sheet has it
     */
    record Kind(String contents, String remedy, Predicate<Cells> isTypicalRow, boolean maybeSpaced) {
        /** The most rows of titles and notes above a table. Source writes one for each series. */
        public static final int MOST_ROWS_ABOVE = 50_000;
    }

    /** Tells text from a workbook by content. */
    static Sheet open(InputFile file, @Nullable String name, Kind kind) {
        String start = HexFormat.of().formatHex(file.head(4));
        if (start.equals("504b0304")) {
            return Workbook.sheet(file, name, kind);
        } else if (start.equals("d0cf11e0")) {
            throw file.fault(
                    0,
                    "this is an old or password-protected Excel file.",
                    "Save it as .xlsx or CSV, without a password.");
        } else if (name != null) {
            throw file.fault(0, "this is not a workbook, so it has no sheets.", "Remove the sheet key.");
        }
        return new TextSheet(new TextFile(file), kind);
    }
}
