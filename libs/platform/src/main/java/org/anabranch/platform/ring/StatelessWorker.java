package org.anabranch.platform.ring;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.platform.models.Models;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapId;
import org.anabranch.v1.MemberDay;

/**
 * A worker whose step needs only what is in the message, so that any replica can serve any lap. It keeps the steps that
 * it has bound for a cohort only to save binding them again. It is for one thread.
 */
public final class StatelessWorker implements Worker {
    private static final int MOST_MEMBERS_KEPT = 20_000;

    private final Models models;
    private final BiFunction<Model, Problems, Step> binder;
    private final Topic next;
    private final Cache<String, List<Bound>> cohorts = Caffeine.newBuilder()
            .maximumWeight(MOST_MEMBERS_KEPT)
            .weigher((String cohort, List<Bound> members) -> members.size())
            .expireAfterAccess(Duration.ofMinutes(1))
            .build();

    /** One step of a day, bound to a model. */
    public interface Step {
        MemberDay apply(int day, MemberDay member);
    }

    private record Bound(Step step, int firstDay, Problems warnings) {}

    public StatelessWorker(Models models, BiFunction<Model, Problems, Step> binder, Topic next) {
        this.models = models;
        this.binder = binder;
        this.next = next;
    }

    @Override
    public void work(Lap lap, Onward onward) {
        LapId id = lap.getId();
        List<Bound> cohort = requireNonNull(cohorts.get(id.getRunId() + "/" + id.getCohort(), key -> bind(lap)));
        Lap.Builder stepped = lap.toBuilder();
        for (int i = 0; i < cohort.size(); i++) {
            Bound bound = cohort.get(i);
            try {
                stepped.setMembers(i, bound.step().apply(bound.firstDay() + id.getFirstDay(), lap.getMembers(i)));
                stepped.addAllWarnings(ReportMessages.problems(bound.warnings().takeWarnings()));
            } catch (RunException e) {
                onward.close(Worker.failed(
                        id, lap.getMembers(i).getMember(), e.problem().toString()));
                return;
            }
        }
        onward.pass(next, stepped.build());
    }

    private List<Bound> bind(Lap lap) {
        return lap.getMembersList().stream()
                .map(member -> {
                    Model model = models.get(lap.getModelHash(), member.getOverridesList());
                    Problems warnings = new Problems();
                    return new Bound(
                            binder.apply(model, warnings), model.period().firstDay(), warnings);
                })
                .toList();
    }
}
