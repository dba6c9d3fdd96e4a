package org.anabranch.flowengine;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Optional;
import org.anabranch.platform.Compression;
import org.anabranch.platform.messages.DecisionsLists;
import org.anabranch.platform.messages.LedgerLists;
import org.anabranch.platform.messages.ReadingsLists;
import org.anabranch.simulation.engine.Explanation;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.state.Snapshot;
import org.anabranch.simulation.time.Today;
import org.anabranch.v1.CohortDay;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapMember;
import org.anabranch.v1.MemberResult;

/** One member's run. Between laps its next day is open, so that the readings for it have been taken. */
final class LiveMember {
    private final int index;
    private final Simulation simulation;
    private final Recording recording;
    private final int firstDay;
    private boolean hasRouted;

    LiveMember(LapMember member, Model model, List<String> recorders) {
        index = member.getMember();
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
        return index;
    }

    /** The days that it has closed. */
    int daysDone() {
        return Today.dayOf(simulation.date()) + 1 - firstDay;
    }

    boolean isFinished() {
        return simulation.isFinished();
    }

    /** Takes its ledger and decisions as the other services left them. */
    void takeDay(LedgerLists ledgers, DecisionsLists decisions) {
        ledgers.read(simulation.ledger());
        decisions.read(simulation.decisions());
    }

    /** Hands over the day that is open. */
    void addDay(CohortDay.Builder day) {
        ReadingsLists.add(simulation.readings(), day.getReadingsBuilder());
        LedgerLists.add(simulation.ledger(), day.getLedgerBuilder());
        DecisionsLists.add(simulation.decisions(), day.getDecisionsBuilder());
    }

    /** Runs its part of a lap. If that throws, {@code result} has the days before. */
    void run(Lap lap, MemberResult.Builder result) {
        int days = lap.getId().getDays();
        for (int day = 0; day < days; day++) {
            if (day > 0) {
                simulation.openNextDay();
            }
            if (lap.getFused()) {
                simulation.assess();
                simulation.prioritise();
            }
            simulation.route();
            hasRouted = true;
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
        }
    }

    List<Problem> takeWarnings() {
        return simulation.takeWarnings();
    }

    /** Lists are no part of a snapshot, so there are none until it has routed a day itself. */
    Optional<Explanation> explain() {
        return hasRouted ? Optional.of(simulation.explain()) : Optional.empty();
    }
}
