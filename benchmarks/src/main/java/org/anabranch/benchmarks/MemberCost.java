package org.anabranch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.anabranch.formats.ModelLoader;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.studies.run.FindingsFiles;
import org.anabranch.studies.run.LocalRunner;
import org.anabranch.studies.run.Receivers;
import org.anabranch.studies.run.Study;

/** Shows what a scorecard-only member costs beyond its bare simulation, in a warm process. The argument is a model file. */
public final class MemberCost {
    private static final int ENSEMBLE = 1000;
    private static final int MEMBERS = 4;
    private static final int WARMING_ROUNDS = 15;
    private static final int ROUNDS = 41;

    private MemberCost() {}

    public static void main(String[] arguments) throws IOException {
        Study base = Study.of(ModelLoader.onDisk(Path.of(arguments[0])), List.of());
        // An ensemble checks all its members first, which warms the reading of models.
        List<Variant> all = IntStream.range(0, ENSEMBLE)
                .mapToObj(i -> new Variant("m" + i, List.of("name=m" + i)))
                .toList();
        base.with(all, System.err::println);
        List<Variant> members = all.subList(0, MEMBERS);
        Path out = Files.createTempDirectory("members");
        double[] ratios = new double[ROUNDS];
        for (int round = -WARMING_ROUNDS; round < ROUNDS; round++) {
            long started = System.nanoTime();
            members.forEach(member -> simulate(base.model()));
            long between = System.nanoTime();
            score(base.with(members, System.err::println), out);
            ratios[Math.max(0, round)] = (double) (System.nanoTime() - between) / (between - started);
        }
        Files.delete(out);
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT,
                "A member over its bare simulation: %.2f, the median of %d (%.2f to %.2f)%n",
                ratios[ROUNDS / 2],
                ROUNDS,
                ratios[0],
                ratios[ROUNDS - 1]);
    }

    private static void simulate(Model model) {
        Simulation run = new Simulation(model);
        while (!run.isFinished()) {
            run.step();
        }
    }

    /** With the writing of its three tables, which are then thrown away. */
    private static void score(Study study, Path out) throws IOException {
        try (ResultsFolder folder = new ResultsFolder(out, List.of(), List.of());
                FindingsFiles files = new FindingsFiles(folder, true)) {
            new LocalRunner()
                    .run(
                            study,
                            new Receivers(
                                    (findings, member) -> files.write(study.nameOf(member), findings),
                                    System.err::println,
                                    share -> {},
                                    folder,
                                    null,
                                    null));
        }
    }
}
