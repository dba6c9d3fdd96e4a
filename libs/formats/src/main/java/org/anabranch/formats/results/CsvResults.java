package org.anabranch.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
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
        out.write(text(line));
    }

    /** Printing numbers costs more than simulating them, so the days of a block are printed on all cores. */
    public void write(Block block) throws IOException {
        List<String> days = IntStream.range(0, block.days())
                .parallel()
                .mapToObj(day ->
                        table.lines(block, day).stream().map(CsvResults::text).collect(Collectors.joining()))
                .toList();
        for (String day : days) {
            out.write(day);
        }
    }

    private static String text(ResultTable.Line line) {
        StringBuilder text = new StringBuilder(16 * line.values().length).append(line.date());
        if (!line.label().isEmpty()) {
            text.append(',').append(CsvText.quote(line.label()));
        }
        for (double value : line.values()) {
            Literals.appendNumber(text.append(','), value);
        }
        return text.append('\n').toString();
    }
}
