package org.anabranch.efmprioritisation;

import java.util.List;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.DayMessages;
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
import org.anabranch.v1.MemberDay;
import org.anabranch.v1.PriorityTable;

/** The flow managers' prioritisation on messages. */
public final class PrioritiseStep implements StatelessWorker.Step {
    private final Model model;
    private final Readings readings;
    private final Ledger ledger;
    private final Decisions decisions;
    private final Prioritisation prioritisation;

    PrioritiseStep(Model model, Problems warnings) {
        this.model = model;
        readings = model.newReadings();
        ledger = model.openingLedger();
        decisions = model.openingDecisions();
        prioritisation = model.prioritisation(readings, ledger, decisions, warnings);
    }

    public static Worker worker(Models models) {
        return new StatelessWorker(models, PrioritiseStep::new, Topic.ACTIONS_PRIORITISED);
    }

    @Override
    public MemberDay apply(int day, MemberDay member) {
        DayMessages.copy(member.getReadings(), readings);
        DayMessages.copy(member.getLedger(), ledger);
        DayMessages.copy(member.getDecisions(), decisions);
        prioritisation.prioritise(day);
        return member.toBuilder().setDecisions(DayMessages.toMessage(decisions)).build();
    }

    /** The tables of the day that was last applied. */
    List<PriorityTable> tables() {
        return ReportMessages.tables(Explanation.priorityTables(
                model, decisions, group -> decisions.groups[group.index()].verdict == Decisions.Verdict.DELIVERING));
    }
}
