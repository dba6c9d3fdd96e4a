package org.anabranch.efmprioritisation;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.IntConsumer;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.DecisionsLists;
import org.anabranch.platform.messages.LedgerLists;
import org.anabranch.platform.messages.MessageLists;
import org.anabranch.platform.messages.ReadingsLists;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.platform.models.Models;
import org.anabranch.platform.ring.StatelessWorker;
import org.anabranch.platform.ring.Worker;
import org.anabranch.simulation.engine.Explanation;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.manager.Prioritisation;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.v1.CohortDay;
import org.anabranch.v1.PriorityTable;

/** The flow managers' prioritisation on messages, for the members of a cohort. */
public final class PrioritiseStep implements StatelessWorker.Step {
    private final List<Member> members;

    private record Member(
            Model model, Readings readings, Ledger ledger, Decisions decisions, Prioritisation prioritisation) {}

    PrioritiseStep(List<Model> models, List<Problems> warnings) {
        members = Streams.zip(models.stream(), warnings.stream(), (model, own) -> {
                    Readings readings = model.newReadings();
                    Ledger ledger = model.openingLedger();
                    Decisions decisions = model.openingDecisions();
                    return new Member(
                            model, readings, ledger, decisions, model.prioritisation(readings, ledger, decisions, own));
                })
                .toList();
    }

    public static Worker worker(Models models) {
        return new StatelessWorker(models, PrioritiseStep::new, Topic.ACTIONS_PRIORITISED);
    }

    @Override
    public CohortDay apply(int day, CohortDay before, IntConsumer turns) {
        ReadingsLists readings = new ReadingsLists(before.getReadings());
        LedgerLists ledgers = new LedgerLists(before.getLedger());
        DecisionsLists earlier = new DecisionsLists(before.getDecisions());
        var decided = org.anabranch.v1.Decisions.newBuilder();
        for (int i = 0; i < members.size(); i++) {
            turns.accept(i);
            Member member = members.get(i);
            readings.read(member.readings());
            ledgers.read(member.ledger());
            earlier.read(member.decisions());
            member.prioritisation().prioritise(day);
            DecisionsLists.add(member.decisions(), decided);
        }
        List.of(readings, ledgers, earlier).forEach(MessageLists::finish);
        return before.toBuilder().setDecisions(decided).build();
    }

    /** The first member's tables, for the day that was last applied. */
    List<PriorityTable> tables() {
        Decisions decisions = members.get(0).decisions();
        return ReportMessages.tables(Explanation.priorityTables(
                members.get(0).model(),
                decisions,
                group -> decisions.groups[group.index()].verdict == Decisions.Verdict.DELIVERING));
    }
}
