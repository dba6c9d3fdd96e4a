package org.anabranch.flowengine;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Optional;
import org.anabranch.platform.Compression;
import org.anabranch.platform.messages.DayMessages;
import org.anabranch.simulation.engine.Explanation;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.state.Snapshot;
import org.anabranch.simulation.time.Today;
import org.anabranch.v1.Lap;
import org.anabranch.v1.MemberDay;
import org.anabranch.v1.MemberResult;
import org.jspecify.annotations.Nullable;

/** One member's run. Between laps its next day is open, so that the readings for it have been taken. */
final class LiveMember {
    private final MemberDay identity;
    private final Simulation simulation;
    private final Recording recording;
    private final int firstDay;
    private boolean hasRouted;

    LiveMember(MemberDay member, Model model, List<String> recorders) {
        identity = member.toBuilder().clearSnapshot().build();
        simulation = member.getSnapshot().isEmpty()
                ? new Simulation(model)
                : Simulation.restore(
                        model,
                        Snapshot.fromBytes(
                                Compression.unpack(member.getSnapshot().toByteArray())));
        recording = simulation.recording(
                recorders.stream().map(model.catalogue()::get).toList());
        simulation.forgetOtherRecorders();
        firstDay = model.period().firstDay();
    }

    int index() {
        return identity.getMember();
    }

    /** The days that it has closed. */
    int daysDone() {
        return Today.dayOf(simulation.date()) + 1 - firstDay;
    }

    boolean isFinished() {
        return simulation.isFinished();
    }

    /**
     * Runs its part of a lap. If that throws, {@code result} has the days before.
     *
     * @param decided the ledger and decisions from the other services, or null to work them out here
     */
    void run(Lap lap, @Nullable MemberDay decided, MemberResult.Builder result) {
        int days = lap.getId().getDays();
        for (int day = 0; day < days; day++) {
            if (day > 0) {
                simulation.openNextDay();
            }
            closeDay(decided);
            if (!lap.getCatchingUp()) {
                for (double value : recording.read()) {
                    result.addValues(value);
                }
            }
        }
        if (lap.getTakeSnapshots()) {
            result.setSnapshot(
                    ByteString.copyFrom(Compression.pack(simulation.save().toBytes())));
        }
        if (!simulation.isFinished()) {
            simulation.openNextDay();
            result.setNext(identity.toBuilder()
                    .setReadings(DayMessages.toMessage(simulation.readings()))
                    .setLedger(DayMessages.toMessage(simulation.ledger()))
                    .setDecisions(DayMessages.toMessage(simulation.decisions())));
        }
    }

    private void closeDay(@Nullable MemberDay decided) {
        if (decided == null) {
            simulation.assess();
            simulation.prioritise();
        } else {
            DayMessages.copy(decided.getLedger(), simulation.ledger());
            DayMessages.copy(decided.getDecisions(), simulation.decisions());
        }
        simulation.route();
        hasRouted = true;
    }

    List<Problem> takeWarnings() {
        return simulation.takeWarnings();
    }

    /** Lists are no part of a snapshot, so there are none until it has routed a day itself. */
    Optional<Explanation> explain() {
        return hasRouted ? Optional.of(simulation.explain()) : Optional.empty();
    }
}
