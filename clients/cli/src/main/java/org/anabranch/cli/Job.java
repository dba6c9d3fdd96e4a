package org.anabranch.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anabranch.cli.export.HtmlReport;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.studies.report.ChartData;
import org.anabranch.studies.report.Report;
import org.anabranch.studies.run.Changes;
import org.anabranch.studies.run.FindingsFiles;
import org.anabranch.studies.run.Receivers;
import org.anabranch.studies.run.Runner;
import org.anabranch.studies.run.Study;
import org.anabranch.studies.scorecard.Findings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The folder that a command's results go to, and the steps that every study takes to fill it. */
final class Job implements Closeable {
    private static final String REPORT = "report.html";

    final ResultsFolder folder;

    private final ChangeArguments arguments;

    /** The option that names the folder. */
    static final class Destination {
        @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: results.")
        private Path path = Path.of("results");
    }

    /** {@code own} are the files that the command writes besides the usual ones, and {@code read} those that it reads. */
    Job(Destination out, ChangeArguments arguments, List<String> own, List<Path> read) throws IOException {
        this.arguments = arguments;
        folder = new ResultsFolder(
                out.path,
                Stream.of(own, FindingsFiles.names(), List.of(REPORT, Changes.FILE_NAME))
                        .flatMap(List::stream)
                        .toList(),
                Stream.concat(arguments.inputs().stream(), read.stream()).toList());
    }

    /** Runs a study, and leaves its tables waiting in the folder. Returns the version that simulated it. */
    String run(
            Runner runner,
            Study study,
            Consumer<Findings> each,
            @Nullable ChartData charts,
            @Nullable Consumer<byte[]> state)
            throws IOException {
        folder.write(Changes.FILE_NAME, Changes.table(study));
        try (FindingsFiles files = new FindingsFiles(folder, study.isEnsemble());
                RunProgress progress = study.isEnsemble()
                        ? new RunProgress("Members", study.size())
                        : new RunProgress("Days", study.model().period().days())) {
            ObjIntConsumer<Findings> write = (findings, member) -> {
                files.write(study.nameOf(member), findings);
                each.accept(findings);
            };
            return runner.run(study, new Receivers(write, arguments.warnings()::add, progress, folder, charts, state));
        }
    }

    /** Puts what is waiting in place, with the report, and returns the files. */
    List<Path> save(Report report) throws IOException {
        arguments.warnings().stopIfStrict();
        HtmlReport.write(report.json(arguments.warnings().all()), folder.file(REPORT));
        return folder.commit();
    }

    /** Saves, and prints the report. */
    void finish(Report report, int series) throws IOException {
        List<Path> files = save(report);
        arguments.out().println(report.text());
        arguments
                .out()
                .println((series > 0 ? "Recorded " + series + " series. " : "") + "Wrote "
                        + files.stream()
                                .map(file -> String.valueOf(file.getFileName()))
                                .collect(Collectors.joining(", "))
                        + " in " + files.get(0).getParent());
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}
