package org.anabranch.resourceassessment;

import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.DayMessages;
import org.anabranch.platform.models.Models;
import org.anabranch.platform.ring.StatelessWorker;
import org.anabranch.platform.ring.Worker;
import org.anabranch.simulation.accounts.Assessment;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.v1.MemberDay;

/** Resource assessment on messages. */
public final class AssessStep implements StatelessWorker.Step {
    private final Readings readings;
    private final Ledger ledger;
    private final Assessment assessment;

    AssessStep(Model model, Problems warnings) {
        readings = model.newReadings();
        ledger = model.openingLedger();
        assessment = model.assessment(readings, ledger, warnings);
    }

    public static Worker worker(Models models) {
        return new StatelessWorker(models, AssessStep::new, Topic.RESOURCES_ASSESSED);
    }

    @Override
    public MemberDay apply(int day, MemberDay member) {
        DayMessages.copy(member.getReadings(), readings);
        DayMessages.copy(member.getLedger(), ledger);
        assessment.assess(day);
        return member.toBuilder().setLedger(DayMessages.toMessage(ledger)).build();
    }
}
