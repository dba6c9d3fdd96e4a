package org.anabranch.cli.export;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.Literals;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The units that flows can be written in. Volumes are always in ML. */
public enum FlowUnits {
    MEGALITRES_A_DAY("ML/d", "ML.day^-1"),
    CUMECS("m3/s", "m^3.s^-1");

    private static final double MEGALITRES_A_DAY_IN_A_CUMEC = 86.4;

    private final String symbol;
    final String symbolInSource;

    FlowUnits(String symbol, String symbolInSource) {
        this.symbol = symbol;
        this.symbolInSource = symbolInSource;
    }

    /** The option that chooses one. */
    public static final class Choice {
        @Option(
                names = "--units",
                paramLabel = "ML/d|m3/s",
                converter = Named.class,
                description = "The units of flows in the results. Default: ML/d.")
        private FlowUnits units = MEGALITRES_A_DAY;

        public FlowUnits chosen() {
            return units;
        }
    }

    /** Reads the option. */
    static final class Named implements CommandLine.ITypeConverter<FlowUnits> {
        @Override
        public FlowUnits convert(String written) {
            String plain = written.replace('³', '3')
                    .replaceFirst("(?i)^cumecs$", "m3/s")
                    .replaceFirst("/day$", "/d");
            return Stream.of(values())
                    .filter(units -> units.symbol.equalsIgnoreCase(plain))
                    .findFirst()
                    .orElseThrow(() -> new CommandLine.TypeConversionException("give ML/d or m3/s."));
        }
    }

    /** A flow's heading says so if it is not in ML/d, so that the file cannot be misread. */
    String heading(String path, boolean isFlow) {
        return isFlow && this == CUMECS ? path + " (" + symbol + ")" : path;
    }

    /** Rewrites a CSV file, in ML/d, that is waiting in a folder. {@code flows} are the paths of the recorders to convert. */
    public void convert(ResultsFolder folder, ResultTable table, Set<String> flows) throws IOException {
        if (this == MEGALITRES_A_DAY) {
            return;
        }
        Set<String> written = flows.stream().map(CsvText::quote).collect(Collectors.toSet());
        folder.file(table.fileName()).rewrite((in, out) -> {
            Iterator<CsvRecord> rows = CsvReader.builder().ofCsvRecord(in).iterator();
            List<String> headings = rows.next().getFields();
            boolean[] isFlow = new boolean[headings.size()];
            for (int i = 0; i < isFlow.length; i++) {
                isFlow[i] = written.contains(CsvText.quote(headings.get(i)));
                out.write((i == 0 ? "" : ",") + CsvText.quote(heading(headings.get(i), isFlow[i])));
            }
            int labels = headings.size() > 1 && !headings.get(1).contains("/") ? 2 : 1;
            while (rows.hasNext()) {
                out.append('\n').append(line(rows.next().getFields(), labels, isFlow));
            }
            out.write('\n');
        });
    }

    private static StringBuilder line(List<String> fields, int labels, boolean[] isFlow) {
        StringBuilder line = new StringBuilder(fields.get(0));
        for (int i = 1; i < fields.size(); i++) {
            line.append(',');
            if (isFlow[i]) {
                Literals.appendNumber(line, Literals.parseNumber(fields.get(i)) / MEGALITRES_A_DAY_IN_A_CUMEC);
            } else {
                line.append(i < labels ? CsvText.quote(fields.get(i)) : fields.get(i));
            }
        }
        return line;
    }
}
