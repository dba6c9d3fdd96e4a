package org.anabranch.resourceassessment;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.IntConsumer;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.LedgerLists;
import org.anabranch.platform.messages.ReadingsLists;
import org.anabranch.platform.models.Models;
import org.anabranch.platform.ring.StatelessWorker;
import org.anabranch.platform.ring.Worker;
import org.anabranch.simulation.accounts.Assessment;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.v1.CohortDay;

/** Resource assessment on messages, for the members of a cohort. */
public final class AssessStep implements StatelessWorker.Step {
    private final List<Member> members;

    private record Member(Readings readings, Ledger ledger, Assessment assessment) {}

    AssessStep(List<Model> models, List<Problems> warnings) {
        members = Streams.zip(models.stream(), warnings.stream(), (model, own) -> {
                    Readings readings = model.newReadings();
                    Ledger ledger = model.openingLedger();
                    return new Member(readings, ledger, model.assessment(readings, ledger, own));
                })
                .toList();
    }

    public static Worker worker(Models models) {
        return new StatelessWorker(models, AssessStep::new, Topic.RESOURCES_ASSESSED);
    }

    @Override
    public CohortDay apply(int day, CohortDay before, IntConsumer turns) {
        ReadingsLists readings = new ReadingsLists(before.getReadings());
        LedgerLists ledgers = new LedgerLists(before.getLedger());
        var assessed = org.anabranch.v1.Ledger.newBuilder();
        for (int i = 0; i < members.size(); i++) {
            turns.accept(i);
            Member member = members.get(i);
            readings.read(member.readings());
            ledgers.read(member.ledger());
            member.assessment().assess(day);
            LedgerLists.add(member.ledger(), assessed);
        }
        readings.finish();
        ledgers.finish();
        return before.toBuilder().setLedger(assessed).build();
    }
}
