package org.anabranch.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.anabranch.cli.export.FlowUnits;
import org.anabranch.cli.export.Format;
import org.anabranch.cli.remote.ServerRunner;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.studies.report.ChartData;
import org.anabranch.studies.report.Fans;
import org.anabranch.studies.report.Report;
import org.anabranch.studies.report.Spread;
import org.anabranch.studies.report.Summary;
import org.anabranch.studies.run.Runner;
import org.anabranch.studies.run.Study;
import org.anabranch.studies.scorecard.Findings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What run and fork are asked to keep, and the running of a study to give it. */
final class RunOptions {
    @Mixin
    private final Job.Destination out = new Job.Destination();

    @Option(
            names = "--record",
            paramLabel = "PATH",
            description = "A recorder to write, in place of the model's own list. * matches within one part of a path, "
                    + "and ** across parts. May be repeated.")
    List<String> patterns = new ArrayList<>();

    @Option(names = "--scorecard-only", description = "Keeps no daily series, which is quicker and much smaller.")
    private boolean scorecardOnly;

    @Option(
            names = "--format",
            paramLabel = "csv|res.csv|parquet",
            description = "The form of the daily results. Default: csv.")
    private Format format = Format.CSV;

    @Mixin
    private final FlowUnits.Choice units = new FlowUnits.Choice();

    @Option(
            names = "--save-state",
            paramLabel = "FILE",
            description = "Saves the close of the last day, for --from-state.")
    private @Nullable Path stateFile;

    /** The study with its daily series: those asked for, or else some usual ones. */
    Study recording(Study study, List<String> usual, boolean isEnsemble) {
        if (scorecardOnly && !patterns.isEmpty()) {
            throw refusal("--record", "--scorecard-only keeps no series.", "Leave one of them out.");
        } else if (isEnsemble && format == Format.SOURCE) {
            throw refusal("--format", "a res.csv file holds one run, not an ensemble.", "Use csv or parquet.");
        } else if (isEnsemble && stateFile != null) {
            throw refusal(
                    "--save-state", "a state is of one run, not an ensemble.", "Run that member alone, with --set.");
        }
        return scorecardOnly
                ? study
                : study.recording(
                        study.model().recorded(patterns.isEmpty() ? usual : patterns, Place.of("--record", 0)));
    }

    private static ModelException refusal(String option, String cause, String remedy) {
        return new ModelException(Place.of(option, 0), cause, remedy);
    }

    void detach(Study study, ServerRunner runner, boolean paused, PrintWriter printer) {
        if (stateFile != null) {
            throw refusal(
                    "--save-state", "a run that is left to itself has no state yet.", "Wait for it, or fork it later.");
        }
        printer.println(runner.start(study, paused));
    }

    void run(Study study, Runner runner, ChangeArguments arguments, List<Path> read) throws IOException {
        try (Job job = new Job(
                        out,
                        arguments,
                        study.dailyTables().stream().map(format::fileName).toList(),
                        read);
                ResultsFolder states = stateFolder(arguments)) {
            Report report = study.isEnsemble() ? runEnsemble(study, runner, job) : runOne(study, runner, job, states);
            Set<String> flows = study.recorders().stream()
                    .filter(recorder -> recorder.unit() == Unit.FLOW)
                    .map(RecorderName::path)
                    .collect(Collectors.toSet());
            for (ResultTable table : study.dailyTables()) {
                units.chosen().convert(job.folder, table, flows);
                format.convert(job.folder, table, study.model(), study.recorders(), units.chosen());
            }
            job.finish(report, study.recorders().size());
            if (states != null) {
                states.commit();
                arguments
                        .out()
                        .println("Saved the close of " + study.model().period().end() + " in " + stateFile);
            }
        }
    }

    private @Nullable ResultsFolder stateFolder(ChangeArguments arguments) throws IOException {
        return stateFile == null
                ? null
                : ResultsFolder.forFile(stateFile, Place.of("--save-state", 0), arguments.inputs());
    }

    private Report runOne(Study study, Runner runner, Job job, @Nullable ResultsFolder states) throws IOException {
        Model model = study.model();
        ChartData charts = new ChartData(model);
        List<Findings> findings = new ArrayList<>();
        List<byte[]> state = new ArrayList<>();
        String version = job.run(runner, study, findings::add, charts, states == null ? null : state::add);
        if (states != null) {
            try (OutputStream file = states.file(
                            String.valueOf(requireNonNull(stateFile).getFileName()))
                    .open()) {
                file.write(state.get(0));
            }
        }
        Report report = Summary.addTo(
                Report.on(model, Summary.periodOf(model), study.changes(), version), model, findings.get(0));
        charts.drawFit(report);
        charts.drawRun(report, findings.get(0).seasons());
        return report;
    }

    private static Report runEnsemble(Study study, Runner runner, Job job) throws IOException {
        Spread spread = new Spread();
        String version = job.run(runner, study, findings -> spread.add(findings.scorecard()), null, null);
        Report report = Report.on(
                study.model(),
                Spelling.count(study.size(), "member") + ", " + study.model().period() + ".",
                study.changes(),
                version);
        spread.addTo(report);
        Fans.draw(report, study, job.folder);
        return report;
    }
}
