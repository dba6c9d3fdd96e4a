package org.anabranch.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.anabranch.formats.ModelLoader;
import org.anabranch.formats.report.Summary;
import org.anabranch.formats.results.CsvResults;
import org.anabranch.formats.results.PendingFile;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a model in this process. */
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

    @Override
    public Integer call() throws IOException {
        Model model = arguments.load();
        List<RecorderName> recorders = recorders(model);
        Path target = folder.resolve("results.csv");
        Simulation simulation = new Simulation(model);
        Summary summary = new Summary(model);
        try (PendingFile file = prepare(target, model)) {
            try (Writer writer = file.openText()) {
                run(simulation, model.period().days(), recorders, new CsvResults(writer, recorders), summary);
            }
            file.commit();
        } finally {
            simulation.warnings().forEach(arguments.err()::println);
        }
        arguments.out().println(summary.render());
        arguments
                .out()
                .println("Wrote " + recorders.size() + (recorders.size() == 1 ? " recorder to " : " recorders to ")
                        + target);
        return 0;
    }

    private static void run(
            Simulation simulation, int days, List<RecorderName> recorders, CsvResults results, Summary summary)
            throws IOException {
        Recording forResults = simulation.recording(recorders);
        Recording forSummary = simulation.recording(summary.recorders());
        summary.open(forSummary.read());
        try (RunProgress progress = new RunProgress(days)) {
            while (!simulation.isFinished()) {
                simulation.step();
                results.write(simulation.date(), forResults.read());
                summary.add(simulation.date(), forSummary.read());
                progress.step();
            }
        }
    }

    private List<RecorderName> recorders(Model model) {
        if (patterns.isEmpty()) {
            return model.recorded();
        }
        Problems problems = new Problems();
        List<RecorderName> chosen = model.catalogue().matching(patterns, index -> Place.of("--record", 0), problems);
        problems.throwErrors();
        return chosen;
    }

    /** Finds out before the run, not after it, whether the results can be put there. */
    private PendingFile prepare(Path target, Model model) throws IOException {
        Place at = Place.of("--out", 0);
        for (Path input : ModelLoader.dataFiles(arguments.file, model)) {
            if (Files.exists(target) && Files.isSameFile(input, target)) {
                throw new ModelException(at, target + " is one of the model's inputs.", "Choose another folder.");
            }
        }
        ModelException unusable =
                new ModelException(at, "cannot write " + target + ".", "Choose a folder that you can write to.");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw unusable;
        }
        if (Files.isDirectory(target) || !Files.isWritable(folder)) {
            throw unusable;
        }
        return new PendingFile(target);
    }
}
