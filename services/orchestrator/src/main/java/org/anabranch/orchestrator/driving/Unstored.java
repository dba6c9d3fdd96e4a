package org.anabranch.orchestrator.driving;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.anabranch.formats.results.Block;
import org.anabranch.orchestrator.store.Assignment;
import org.anabranch.orchestrator.store.Commit;
import org.anabranch.platform.Calls;
import org.anabranch.v1.Failure;
import org.anabranch.v1.MemberResult;
import org.anabranch.v1.Problem;
import org.anabranch.v1.Run;
import org.anabranch.v1.RunState;
import org.jspecify.annotations.Nullable;

/** What an epoch has received and not yet handed over to be stored. */
final class Unstored {
    private static final int MOST_WARNINGS = 50;

    private final Assignment assignment;
    private final int width;
    private final int firstDayOfRun;
    private final Map<String, Problem> warnings = new LinkedHashMap<>();
    private List<Closed> laps = new ArrayList<>();
    private int days;
    private int daysDone;
    private Commit.@Nullable Checkpoint checkpoint;

    /** The first so many days of a lap, for every member in order. */
    private record Closed(List<MemberResult> members, int days) {}

    Unstored(Assignment assignment) {
        this.assignment = assignment;
        width = assignment.storedPaths().size();
        firstDayOfRun = Calls.day(assignment.run().getStartDate());
        daysDone = assignment.run().getDaysDone();
        addWarnings(assignment.run().getWarningsList());
    }

    int width() {
        return width;
    }

    void addDays(List<MemberResult> members, int count) {
        if (count > 0) {
            laps.add(new Closed(members, count));
            days += count;
        }
    }

    void addCheckpoint(int afterDays, List<MemberResult> members) {
        checkpoint = new Commit.Checkpoint(
                afterDays, members.stream().map(MemberResult::getSnapshot).toList());
    }

    /** Only the first from each place is kept, since a replay or another member would repeat it. */
    void addWarnings(List<Problem> more) {
        for (Problem warning : more) {
            if (warnings.size() < MOST_WARNINGS) {
                warnings.putIfAbsent(warning.getPath(), warning);
            }
        }
    }

    long values() {
        return (long) days * width * assignment.members();
    }

    boolean isEmpty() {
        return days == 0 && checkpoint == null;
    }

    /** Hands everything over. The values are copied only when the commit is asked for, off the path of the laps. */
    Supplier<Commit> take(@Nullable Failure failure, @Nullable RunState outcome) {
        Run.Builder remarks = Run.newBuilder().addAllWarnings(warnings.values());
        if (failure != null) {
            remarks.setFailure(failure);
        }
        List<Closed> taken = laps;
        Commit.Checkpoint snapshots = checkpoint;
        int count = days;
        daysDone += days;
        int through = daysDone;
        laps = new ArrayList<>();
        days = 0;
        checkpoint = null;
        return () -> new Commit(
                assignment, block(taken, through - count, count), through, snapshots, remarks.build(), outcome);
    }

    private Block block(List<Closed> closed, int firstDay, int count) {
        List<double[]> members = new ArrayList<>();
        for (int member = 0; member < assignment.members(); member++) {
            double[] values = new double[count * width];
            int at = 0;
            for (Closed lap : closed) {
                MemberResult result = lap.members().get(member);
                for (int i = 0; i < lap.days() * width; i++) {
                    values[at++] = result.getValues(i);
                }
            }
            members.add(values);
        }
        return new Block(firstDayOfRun + firstDay, count, members);
    }
}
