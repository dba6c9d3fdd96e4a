package org.anabranch.studies.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.anabranch.formats.Version;
import org.anabranch.formats.results.Block;
import org.anabranch.simulation.time.Period;

/** Runs studies in this process, on all its cores. */
public final class LocalRunner implements Runner {
    private static final int VALUES_IN_BLOCK = 1 << 20;

    /** Small enough that the writing of a single run's results keeps close behind it. */
    private static final int MOST_VALUES_OF_MEMBER = 1 << 15;

    @Override
    public String run(Study study, Receivers receivers) throws IOException {
        if (study.isEnsemble() && study.recorders().isEmpty()) {
            runInTurn(study, receivers);
        } else {
            runTogether(study, receivers);
        }
        return Version.CURRENT;
    }

    /** With no daily series to line up, only a few members need be in memory at once. */
    private static void runInTurn(Study study, Receivers receivers) {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService threads = Executors.newFixedThreadPool(cores);
        Deque<CompletableFuture<MemberRun>> begun = new ArrayDeque<>();
        Set<String> places = new HashSet<>();
        try {
            for (int done = 0; done < study.size(); done++) {
                while (begun.size() < 4 * cores && done + begun.size() < study.size()) {
                    int member = done + begun.size();
                    begun.add(CompletableFuture.supplyAsync(() -> runWhole(study, member), threads));
                }
                MemberRun run = Futures.resultOf(begun.remove());
                run.warn(places, receivers.warnings());
                run.throwIfFailed();
                run.finish(receivers);
                receivers.progress().accept((done + 1.0) / study.size());
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static MemberRun runWhole(Study study, int member) {
        MemberRun run = new MemberRun(study, member, null);
        run.advance(study.model().period().days());
        return run;
    }

    private static void runTogether(Study study, Receivers receivers) throws IOException {
        List<MemberRun> runs = IntStream.range(0, study.size())
                .parallel()
                .mapToObj(member -> new MemberRun(study, member, receivers.charts()))
                .toList();
        Period period = study.model().period();
        int daysInBlock = 1
                + Math.min(MOST_VALUES_OF_MEMBER, VALUES_IN_BLOCK / study.size())
                        / (1 + study.recorders().size());
        try (BlockWriter files = new BlockWriter(study, receivers.folder())) {
            for (int done = 0; done < period.days(); done += daysInBlock) {
                int days = Math.min(daysInBlock, period.days() - done);
                List<double[]> values =
                        runs.parallelStream().map(run -> run.advance(days)).toList();
                runs.stream()
                        .filter(MemberRun::hasFailed)
                        .min(Comparator.comparing(MemberRun::date))
                        .ifPresent(MemberRun::throwIfFailed);
                files.write(new Block(period.firstDay() + done, days, values));
                receivers.progress().accept((double) (done + days) / period.days());
            }
        } finally {
            Set<String> places = new HashSet<>();
            runs.forEach(run -> run.warn(places, receivers.warnings()));
        }
        runs.forEach(run -> run.finish(receivers));
    }
}
