package org.anabranch.formats.seasons;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.Literals;

/** Writes seasons as they come. */
public final class SeasonsCsv {
    public static final String FILE_NAME = "seasons.csv";

    private final Writer out;
    private final List<String> members;

    /** A run that is no ensemble has no members to name. */
    public SeasonsCsv(Writer out, List<String> members) throws IOException {
        this.out = out;
        this.members = members;
        out.write((members.isEmpty() ? "" : "member,")
                + "action,start,end,outcome,reason,where,shortBy,ordered,charged\n");
    }

    public void write(SeasonRow row, int member) {
        StringBuilder line = new StringBuilder(members.isEmpty() ? "" : CsvText.quote(members.get(member)) + ",");
        line.append(String.join(
                ",",
                CsvText.quote(row.action()),
                row.start().toString(),
                row.end().toString(),
                row.outcome(),
                row.keyword(),
                CsvText.quote(row.where()),
                ""));
        if (row.reason().hasShortfall()) {
            Literals.appendNumber(line, row.shortBy());
        }
        Literals.appendNumber(line.append(','), row.ordered());
        Literals.appendNumber(line.append(','), row.charged());
        try {
            out.write(line.append('\n').toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
