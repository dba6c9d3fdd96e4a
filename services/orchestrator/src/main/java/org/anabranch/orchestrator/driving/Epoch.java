package org.anabranch.orchestrator.driving;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.anabranch.orchestrator.store.Assignment;
import org.anabranch.orchestrator.store.Commit;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.v1.Failure;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapId;
import org.anabranch.v1.LapResult;
import org.anabranch.v1.MemberResult;
import org.anabranch.v1.Placement;
import org.anabranch.v1.RunState;
import org.jspecify.annotations.Nullable;

/**
 * Drives a run from its checkpoint to where it is to stop, with all its cohorts on the same lap.
 *
 * <p>Lap 0 gives the engines the checkpoint. Fused laps then catch up with the stored results, and after that each lap
 * brings new days. Anything unexpected ends the epoch, and the next one starts again from the checkpoint. It has no
 * thread or clock of its own, and reaches the world only through its port.
 */
public final class Epoch {
    /** Laps wait once this many values are waiting to be stored. */
    private static final int MOST_VALUES_WAITING = 1 << 21;

    private final Assignment assignment;
    private final Pace pace;
    private final Port port;
    private final LongSupplier nanos;
    private final Laps laps;
    private final Unstored unstored;
    private final @Nullable LapResult[] results;

    private int lapNumber;
    private int lapDays;
    private boolean lapTakesSnapshots;
    private int awaited;

    /** How many days every cohort has closed. */
    private int position;

    private long lapStarted;
    private long lastHeard;
    private long lastCommit;
    private long lastCheckpoint;
    private boolean committing;
    private boolean ended;
    private @Nullable RunState outcome;
    private @Nullable Failure failure;

    /** What an epoch needs done. No method may call back into the epoch before it returns. */
    public interface Port {
        void send(Topic topic, Lap lap);

        /** Stores something in the background, then calls {@link #committed}. */
        void commit(Supplier<Commit> commit);

        void lapClosed(long nanos);

        /** The epoch cannot go on, and the run must be reopened. */
        void abandoned(String reason);
    }

    public Epoch(Assignment assignment, Pace pace, Port port, LongSupplier nanos) {
        this.assignment = assignment;
        this.pace = pace;
        this.port = port;
        this.nanos = nanos;
        laps = new Laps(assignment);
        unstored = new Unstored(assignment);
        results = new LapResult[laps.cohorts()];
        position = assignment.checkpointDays();
        lastCommit = nanos.getAsLong();
        lastCheckpoint = lastCommit;
    }

    public synchronized void start() {
        await();
        for (int cohort = 0; cohort < results.length; cohort++) {
            port.send(Topic.ACTIONS_PRIORITISED, laps.opening(cohort));
        }
    }

    /** Takes a message from the day-closed topic. Repeats, and those of other laps and epochs, are dropped. */
    public synchronized void accept(LapResult result) {
        LapId id = result.getId();
        if (ended || outcome != null) {
            return;
        }
        if (id.getEpoch() == 0 && result.hasFailure()) {
            fail(result.getFailure());
        } else if (!isAwaited(id)) {
            return;
        } else if (result.getStateMissing()) {
            abandon("state missing");
        } else if (!isWhole(result)) {
            fail(Failure.newBuilder()
                    .setMessage("The result of a lap does not fit the run.")
                    .build());
        } else {
            results[id.getCohort()] = result;
            lastHeard = nanos.getAsLong();
            if (--awaited == 0) {
                closeLap();
            }
        }
        moveOn();
    }

    /** Call it several times a second. */
    public synchronized void tick() {
        if (!ended
                && awaited > 0
                && nanos.getAsLong() - lastHeard > pace.lapTimeout().toNanos()) {
            abandon("lap timeout");
        }
        moveOn();
    }

    public synchronized void committed() {
        committing = false;
        lastCommit = nanos.getAsLong();
        moveOn();
    }

    /** Stops at once, as when a later epoch has begun. */
    public synchronized void end() {
        ended = true;
    }

    public synchronized boolean hasEnded() {
        return ended && !committing;
    }

    /** Lets the engines forget the run. */
    public synchronized void release() {
        for (int cohort = 0; cohort < results.length; cohort++) {
            port.send(
                    Topic.ACTIONS_PRIORITISED,
                    laps.lap(cohort, lapNumber + 1, position, 0)
                            .setRelease(true)
                            .build());
        }
    }

    private boolean isAwaited(LapId id) {
        return id.getEpoch() == assignment.epoch()
                && id.getNumber() == lapNumber
                && id.getCohort() >= 0
                && id.getCohort() < results.length
                && results[id.getCohort()] == null;
    }

    private boolean isWhole(LapResult result) {
        int days = daysClosed(result.hasFailure() ? result.getFailure() : null);
        if (result.hasFailure() && days == 0) {
            return true;
        }
        int values = isCatchingUp() ? 0 : days * unstored.width();
        return result.getMembersCount() == laps.membersOf(result.getId().getCohort())
                && result.getMembersList().stream().allMatch(member -> member.getValuesCount() >= values);
    }

    private int daysClosed(@Nullable Failure earliest) {
        return earliest == null ? lapDays : Math.max(0, Math.min(lapDays, earliest.getDay() - position));
    }

    private boolean isCatchingUp() {
        return position < assignment.run().getDaysDone();
    }

    private void closeLap() {
        List<MemberResult> members = new ArrayList<>(assignment.members());
        Failure earliest = null;
        for (LapResult each : results) {
            LapResult result = requireNonNull(each);
            members.addAll(result.getMembersList());
            unstored.addWarnings(result.getWarningsList());
            if (result.hasFailure() && (earliest == null || result.getFailure().getDay() < earliest.getDay())) {
                earliest = result.getFailure();
            }
        }
        int days = daysClosed(earliest);
        unstored.addDays(members, isCatchingUp() ? 0 : days);
        position += days;
        if (lapDays > 0) {
            port.lapClosed(lastHeard - lapStarted);
        }
        if (earliest != null) {
            fail(earliest);
            return;
        }
        if (lapTakesSnapshots) {
            unstored.addCheckpoint(position, members);
            lastCheckpoint = lastHeard;
        }
        if (position == assignment.stopAt()) {
            outcome = position == assignment.run().getDays() ? RunState.RUN_STATE_FINISHED : RunState.RUN_STATE_PAUSED;
        }
    }

    private void fail(Failure cause) {
        failure = cause.toBuilder()
                .setDay(Math.max(position, assignment.run().getDaysDone()))
                .build();
        outcome = RunState.RUN_STATE_FAILED;
        awaited = 0;
    }

    private void abandon(String reason) {
        ended = true;
        port.abandoned(reason);
    }

    /** Stores what is due to be stored, and sends the next lap if the last is over and storage is keeping up. */
    private void moveOn() {
        if (ended) {
            return;
        }
        boolean due = nanos.getAsLong() - lastCommit >= pace.resultInterval().toNanos()
                || unstored.values() >= MOST_VALUES_WAITING / 2;
        if (!committing && (outcome != null || (due && !unstored.isEmpty()))) {
            committing = true;
            ended = outcome != null;
            port.commit(unstored.take(failure, outcome));
        }
        if (outcome == null && awaited == 0 && unstored.values() < MOST_VALUES_WAITING) {
            openLap();
        }
    }

    private void openLap() {
        boolean catchingUp = isCatchingUp();
        boolean fused = catchingUp || assignment.run().getPlacement() == Placement.PLACEMENT_FUSED;
        int limit = catchingUp ? assignment.run().getDaysDone() : assignment.stopAt();
        lapNumber++;
        lapDays = fused ? Math.min(limit - position, laps.longestSpan(catchingUp ? 1 : unstored.width())) : 1;
        int end = position + lapDays;
        boolean checkpointDue =
                nanos.getAsLong() - lastCheckpoint >= pace.checkpointInterval().toNanos();
        lapTakesSnapshots = end < assignment.run().getDays() && (checkpointDue || end == assignment.stopAt());
        List<Lap> messages = new ArrayList<>(results.length);
        for (int cohort = 0; cohort < results.length; cohort++) {
            Lap.Builder lap = laps.lap(cohort, lapNumber, position, lapDays)
                    .setFused(fused)
                    .setCatchingUp(catchingUp)
                    .setTakeSnapshots(lapTakesSnapshots);
            if (!fused) {
                requireNonNull(results[cohort]).getMembersList().forEach(member -> lap.addMembers(member.getNext()));
            }
            messages.add(lap.build());
        }
        await();
        messages.forEach(lap -> port.send(fused ? Topic.ACTIONS_PRIORITISED : Topic.DAY_OPENED, lap));
    }

    private void await() {
        Arrays.fill(results, null);
        awaited = results.length;
        lapStarted = nanos.getAsLong();
        lastHeard = lapStarted;
    }
}
