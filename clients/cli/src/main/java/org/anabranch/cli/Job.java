package org.anabranch.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anabranch.cli.export.FlowUnits;
import org.anabranch.cli.export.Format;
import org.anabranch.cli.export.HtmlReport;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.report.Summary;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.formats.seasons.SeasonsCsv;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Unit;
import org.jspecify.annotations.Nullable;

/**
 * What the run command has been asked to do, checked and ready, wherever it is to be done.
 *
 * @param members empty unless it is an ensemble
 * @param models one for each member
 */
record Job(
        Model model,
        List<RecorderName> recorders,
        List<Variant> members,
        List<Model> models,
        Format format,
        FlowUnits units,
        Warnings warnings,
        PrintWriter out,
        PrintWriter err) {
    static final String YEARS = "years.csv";
    private static final String REPORT = "report.html";

    List<String> memberNames() {
        return members.stream().map(Variant::name).toList();
    }

    /** The results, and for an ensemble its percentiles. */
    List<ResultTable> tables() {
        ResultTable results = ResultTable.of(memberNames());
        return members.isEmpty() ? List.of(results) : List.of(results, ResultTable.percentiles());
    }

    List<String> fileNames() {
        return Stream.concat(
                        tables().stream().map(format::fileName),
                        members.isEmpty()
                                ? Stream.of(SeasonsCsv.FILE_NAME, YEARS, REPORT)
                                : Stream.of(SeasonsCsv.FILE_NAME))
                .toList();
    }

    /** Puts the files in place, once their CSV is whole, and prints their names after the summary of a single run. */
    void finish(@Nullable Summary summary, String version, ResultsFolder folder) throws IOException {
        warnings.stopIfStrict();
        Set<String> flows = recorders.stream()
                .filter(recorder -> recorder.unit() == Unit.FLOW)
                .map(RecorderName::path)
                .collect(Collectors.toSet());
        for (ResultTable table : tables()) {
            units.convert(folder, table, flows);
            format.convert(folder, table, model, recorders, units);
        }
        if (summary != null) {
            HtmlReport.write(summary.json(version, warnings.all()), folder.file(REPORT));
        }
        List<Path> files = folder.commit();
        out.println(
                summary != null
                        ? summary.render(version)
                        : members.size() + " members, " + model.period() + ".\n" + Summary.simulatedBy(version));
        out.println("Recorded " + recorders.size() + " series. Wrote "
                + files.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
}
