package org.anabranch.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.Literals;

/** Writes results as they come: a date column, any label, then a column for each recorder, at round-trip precision. */
public final class CsvResults {
    private final Writer out;
    private final ResultTable table;

    public CsvResults(Writer out, ResultTable table, List<String> paths) throws IOException {
        this.out = out;
        this.table = table;
        out.write(table.labelHeading().isEmpty() ? "date" : "date," + table.labelHeading());
        for (String path : paths) {
            out.write("," + CsvText.quote(path));
        }
        out.write('\n');
    }

    public void write(ResultTable.Line line) throws IOException {
        out.write(text(List.of(line)));
    }

    /** Printing numbers costs more than simulating them, so the days of an ensemble are printed on all cores. */
    public void write(Block block) throws IOException {
        IntStream days = IntStream.range(0, block.days());
        for (String day : (block.members().size() > 1 ? days.parallel() : days)
                .mapToObj(each -> text(table.lines(block, each)))
                .toList()) {
            out.write(day);
        }
    }

    private static String text(List<ResultTable.Line> lines) {
        StringBuilder text =
                new StringBuilder(12 * lines.size() * (1 + lines.get(0).values().length));
        lines.forEach(line -> append(text, line));
        return text.toString();
    }

    private static void append(StringBuilder text, ResultTable.Line line) {
        text.append(line.date());
        if (!line.label().isEmpty()) {
            text.append(',').append(CsvText.quote(line.label()));
        }
        for (double value : line.values()) {
            Literals.appendNumber(text.append(','), value);
        }
        text.append('\n');
    }
}
