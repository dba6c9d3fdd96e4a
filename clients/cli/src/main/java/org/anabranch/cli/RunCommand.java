package org.anabranch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.anabranch.cli.export.FlowUnits;
import org.anabranch.cli.export.Format;
import org.anabranch.formats.ModelLoader;
import org.anabranch.formats.ensemble.MembersFile;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.RecorderName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a model, here or on a server. */
@Command(
        name = "run",
        header = "Runs a model, writes its results and prints a summary.",
        description = "Earlier results are replaced only when the run succeeds.",
        footer = {"%nExample:", "  anabranch run examples/cotter/model.yaml --out wet --record '*/extracted'"})
final class RunCommand implements Callable<Integer> {
    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results.csv. Default: results.")
    private Path folder = Path.of("results");

    @Option(
            names = "--record",
            paramLabel = "PATH",
            description = "A recorder to write, in place of the model's own list. * matches within one part of a path, "
                    + "and ** across parts. May be repeated.")
    private List<String> patterns = new ArrayList<>();

    @Option(
            names = "--ensemble",
            paramLabel = "MEMBERS.csv",
            description =
                    "Runs a member for each row, with a --set path for each column, and writes percentiles.csv too.")
    private @Nullable Path membersFile;

    @Option(
            names = "--format",
            paramLabel = "csv|res.csv|parquet",
            description = "The form of the results. Default: csv.")
    private Format format = Format.CSV;

    @Mixin
    private final FlowUnits.Choice units = new FlowUnits.Choice();

    @ArgGroup(exclusive = false, heading = "%nOn a server:%n")
    private @Nullable ServerRun server;

    @Override
    public Integer call() throws Exception {
        if (format == Format.SOURCE && membersFile != null) {
            throw new ModelException(
                    Place.of("--format", 0), "a res.csv file holds one run, not an ensemble.", "Use csv or parquet.");
        }
        ModelLoader loader = ModelLoader.onDisk(arguments.file);
        Model model = arguments.load(loader);
        List<RecorderName> recorders = model.recorded(patterns, Place.of("--record", 0));
        List<Variant> members = membersFile == null ? List.of() : members(membersFile, model);
        List<Model> models = new ArrayList<>();
        Variant.compileAll(
                members, member -> loader.load(member.after(arguments.overrides)), model, recorders, models::add);
        warnOfMembers(model, members, models);
        arguments.warnings().stopIfStrict();
        Job job = new Job(
                model,
                recorders,
                members,
                models,
                format,
                units.chosen(),
                arguments.warnings(),
                arguments.out(),
                arguments.err());
        if (server != null) {
            return server.run(job, loader.filesRead(), arguments.overrides, () -> resultsFolder(loader, job));
        }
        try (ResultsFolder results = resultsFolder(loader, job)) {
            if (members.isEmpty()) {
                LocalRun.single(job, results);
            } else {
                LocalRun.ensemble(job, results);
            }
        }
        return 0;
    }

    private List<Variant> members(Path file, Model model) {
        Problems problems = new Problems();
        problems.accept(model.definition().accepted());
        try {
            return MembersFile.read(file, problems::add);
        } finally {
            problems.warnings().forEach(arguments.warnings()::add);
        }
    }

    /** Each warning that the model itself lacks, from the first member that has it. */
    private void warnOfMembers(Model model, List<Variant> members, List<Model> models) {
        Set<Problem> seen = new HashSet<>(model.warnings());
        for (int i = 0; i < members.size(); i++) {
            models.get(i).warnings().stream()
                    .filter(seen::add)
                    .map(members.get(i)::blame)
                    .forEach(arguments.warnings()::add);
        }
    }

    private ResultsFolder resultsFolder(ModelLoader loader, Job job) throws IOException {
        Stream<Path> read =
                loader.namesRead().stream().map(name -> ModelLoader.resolve(arguments.file, name, Place.of(name, 0)));
        return new ResultsFolder(
                folder,
                job.fileNames(),
                Stream.concat(read, Stream.ofNullable(membersFile)).toList());
    }
}
