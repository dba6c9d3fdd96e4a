package org.anabranch.cli.export;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anabranch.formats.results.PendingFile;
import org.anabranch.formats.text.CsvText;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Unit;

/** Results in version 3 of Source's .res.csv. No line is blank, and the run time is fixed, so that runs can be compared. */
final class SourceResults {
    private SourceResults() {}

    static void write(BufferedReader csv, PendingFile file, Model model, List<RecorderName> recorders, FlowUnits units)
            throws IOException {
        String title = CsvText.quote(
                Objects.requireNonNullElse(model.definition().name(), "Model").replaceAll("\\s+", " "));
        try (Writer out = file.openText()) {
            out.write(
                    """
                    File version,3
                    Missing data value,-9999
                    EOM
                    Project name,%s
                    Source version,none (written by Anabranch)
                    Latest result run time,1970-01-01 00:00:00
                    Simulation time,%s - %s
                    Field,Units,RunName,ScenarioName,ScenarioInputSetName,Name,Site,ElementName,WaterFeatureType,ElementType,Structure,Custom
                    EOC
                    %s
                    """.formatted(title, model.period().start(), model.period().end(), recorders.size()));
            StringBuilder headings = new StringBuilder("Date");
            for (int number = 1; number <= recorders.size(); number++) {
                RecorderName recorder = recorders.get(number - 1);
                String[] parts = recorder.path().split("/", 2);
                ElementDefinition element = model.definition().network().get(parts[0]);
                String type = element == null ? "Miscellaneous" : inWords(Spelling.typeName(element.getClass()));
                int last = parts[1].lastIndexOf('/') + 1;
                String variable = parts[1].substring(0, last).replace('/', '@') + inWords(parts[1].substring(last));
                String fields = Stream.of(
                                type + ": " + parts[0] + ": " + variable,
                                parts[0],
                                variable,
                                type,
                                element == null ? type : "Node",
                                variable)
                        .map(CsvText::quote)
                        .collect(Collectors.joining(","));
                out.write(number + "," + unitOf(recorder, units) + ",Latest Run," + title + ",Default Input Set,"
                        + fields + ",,\n");
                headings.append(',').append(CsvText.quote(number + ">" + parts[0] + ">" + variable));
            }
            out.write(headings + "\nEOH\n");
            csv.readLine();
            for (String line = csv.readLine(); line != null; line = csv.readLine()) {
                out.write(line.replace("NaN", "-9999") + "\n");
            }
        }
    }

    private static String unitOf(RecorderName recorder, FlowUnits units) {
        return recorder.unit() == Unit.FLOW
                ? units.symbolInSource
                : recorder.unit().symbol().replace("²", "^2");
    }

    /** Downstream Flow for downstreamFlow. An owner's name is left as it is. */
    private static String inWords(String name) {
        String[] parts = name.split("@", 2);
        String words = parts[0].replaceAll("(?<=[a-z])(?=[A-Z])", " ");
        return Character.toUpperCase(words.charAt(0)) + words.substring(1) + (parts.length > 1 ? "@" + parts[1] : "");
    }
}
