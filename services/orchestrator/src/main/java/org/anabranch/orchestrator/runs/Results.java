package org.anabranch.orchestrator.runs;

import static java.util.Objects.requireNonNull;

import io.grpc.Status;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.formats.results.Block;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.orchestrator.store.Assignment;
import org.anabranch.orchestrator.store.ResultStore;
import org.anabranch.orchestrator.store.RunStore;
import org.anabranch.platform.Calls;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.recording.Catalogue;
import org.anabranch.v1.GetResultsRequest;
import org.anabranch.v1.Member;
import org.anabranch.v1.Recorder;
import org.anabranch.v1.Run;
import org.anabranch.v1.RunContents;
import org.anabranch.v1.StreamRecordersRequest;
import org.anabranch.v1.StreamRecordersResponse;
import org.jspecify.annotations.Nullable;

/**
 * Reads runs and their results. Live days are read from storage like any others, which is what makes a stream exactly
 * once and in order through any replica, whatever has been replayed.
 */
@Singleton
public class Results {

    private final RunStore runs;
    private final ResultStore store;

    Results(RunStore runs, ResultStore store) {
        this.runs = runs;
        this.store = store;
    }

    /** The run now, and again at each change until it ends. */
    public Feed<Run> watch(String id) {
        runs.get(id);
        return new Feed<>() {
            private Run told = Run.getDefaultInstance();

            @Override
            public Optional<Run> next() {
                Run before = told;
                told = runs.get(id);
                return told.equals(before) ? Feed.nothingYet() : Optional.of(told);
            }

            @Override
            public boolean isOver() {
                return !told.getId().isEmpty() && RunStore.hasEnded(told.getState());
            }
        };
    }

    public Feed<StreamRecordersResponse> stream(StreamRecordersRequest request) {
        Selection selection = select(request.getRunId(), request.getRecordList());
        checkMember(selection.run, request.getMember());
        int from = request.getFromDate().isEmpty()
                ? 0
                : Math.max(0, Calls.day(request.getFromDate()) - selection.firstDay);
        return new DayFeed(selection, request.getMember(), from);
    }

    static void checkMember(Run run, int member) {
        int members = Math.max(1, run.getMembers());
        if (member < 0 || member >= members) {
            throw Calls.invalid("The run's members are numbered from 0 to " + (members - 1) + ".");
        }
    }

    /** The results so far, as a table. */
    public Export export(GetResultsRequest request) {
        Selection selection = select(request.getRunId(), request.getRecordList());
        if (request.getPercentiles() && selection.members.isEmpty()) {
            throw Calls.invalid("Only an ensemble has percentiles.");
        }
        return new Export(
                request.getPercentiles() ? ResultTable.percentiles() : ResultTable.of(selection.members),
                selection.recorders,
                selection.blocks(null));
    }

    private Selection select(String id, List<String> patterns) {
        return new Selection(runs.get(id), runs.contents(id), patterns);
    }

    /** Some of the stored recorders of a run. */
    private final class Selection {
        final Run run;
        final int firstDay;
        final List<String> members;
        final List<Recorder> recorders;
        final int[] columns;

        Selection(Run run, RunContents contents, List<String> patterns) {
            this.run = run;
            firstDay = Calls.day(run.getStartDate());
            members = contents.getMembersList().stream().map(Member::getName).toList();
            List<Recorder> stored = Assignment.storedRecorders(contents);
            if (patterns.isEmpty() && contents.getRecordersCount() == 0) {
                throw Calls.fault(Status.FAILED_PRECONDITION, "This run kept its scorecard, but no daily results.");
            }
            Map<String, Integer> positions = new LinkedHashMap<>();
            stored.forEach(recorder -> positions.put(recorder.getPath(), positions.size()));
            columns = patterns.isEmpty()
                    ? IntStream.range(0, contents.getRecordersCount()).toArray()
                    : patterns.stream()
                            .flatMap(pattern -> matching(pattern, positions.keySet()))
                            .distinct()
                            .mapToInt(path -> requireNonNull(positions.get(path)))
                            .toArray();
            recorders = Arrays.stream(columns).mapToObj(stored::get).toList();
        }

        private Stream<String> matching(String pattern, Set<String> paths) {
            List<String> found = Catalogue.pathsMatching(pattern, paths);
            if (found.isEmpty()) {
                throw Calls.invalid(
                        "The run did not record \"" + pattern + "\". " + Spelling.remedy(pattern, "recorder", paths));
            }
            return found.stream();
        }

        Iterable<Block> blocks(@Nullable Integer member) {
            return () -> Stream.iterate(
                            read(member, 0),
                            Objects::nonNull,
                            block -> read(member, requireNonNull(block).firstDay() + block.days() - firstDay))
                    .iterator();
        }

        /** From a day to the end of its chunk, or null if the day was not stored when the run was selected. */
        @Nullable
        Block read(@Nullable Integer member, int day) {
            return day < run.getDaysDone() ? store.read(run.getId(), member, day, columns, firstDay) : null;
        }
    }

    /** One member's days. */
    private final class DayFeed implements Feed<StreamRecordersResponse> {
        private final Selection selection;
        private final int member;
        private Run run;
        private int day;
        private boolean over;

        DayFeed(Selection selection, int member, int day) {
            this.selection = selection;
            this.member = member;
            this.day = day;
            run = selection.run;
        }

        @Override
        public Optional<StreamRecordersResponse> next() {
            if (day >= run.getDaysDone()) {
                run = runs.get(run.getId());
            }
            if (day < run.getDaysDone()) {
                Block block = store.read(run.getId(), member, day, selection.columns, selection.firstDay);
                day += block.days();
                List<String> paths =
                        selection.recorders.stream().map(Recorder::getPath).toList();
                return Optional.of(StreamRecordersResponse.newBuilder()
                        .setBatch(ReportMessages.batch(block, 0, paths, selection.firstDay)
                                .setRunId(run.getId())
                                .setMember(member))
                        .build());
            }
            over = RunStore.hasEnded(run.getState());
            return over
                    ? Optional.of(
                            StreamRecordersResponse.newBuilder().setEnded(run).build())
                    : Feed.nothingYet();
        }

        @Override
        public boolean isOver() {
            return over;
        }
    }
}
