package org.anabranch.studies.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.studies.scorecard.Findings;
import org.jspecify.annotations.Nullable;

/**
 * Who gets what a study gives.
 *
 * @param findings gets each member's, with its position, in order
 * @param progress gets the share of the work that is done
 * @param folder gets the daily results. Without one the study is only a step toward another, and a server forgets it.
 * @param charts gets the days of a single run
 * @param state gets the state file of a single run's last day
 */
public record Receivers(
        ObjIntConsumer<Findings> findings,
        Consumer<Problem> warnings,
        DoubleConsumer progress,
        @Nullable ResultsFolder folder,
        @Nullable Watcher charts,
        @Nullable Consumer<byte[]> state) {

    /** Something that follows some recorders through a run. */
    public interface Watcher {
        List<RecorderName> recorders();

        void add(double[] values);
    }
}
