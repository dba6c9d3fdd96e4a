package org.anabranch.platform.ring;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.platform.models.Models;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.v1.CohortDay;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapId;

/**
 * A worker whose step needs only what is in the message, so that any replica can serve any lap. It keeps the steps that
 * it has bound for a cohort only to save binding them again. It is for one thread.
 */
public final class StatelessWorker implements Worker {
    private static final int MOST_MEMBERS_KEPT = 20_000;

    private final Models models;
    private final BiFunction<List<Model>, Problems, Step> binder;
    private final Topic next;
    private final Cache<String, Bound> cohorts = Caffeine.newBuilder()
            .maximumWeight(MOST_MEMBERS_KEPT)
            .weigher((String cohort, Bound bound) -> bound.members())
            .expireAfterAccess(Duration.ofMinutes(1))
            .build();

    /** One step of a day, bound to the models of a cohort. */
    public interface Step {
        /** {@code turns} hears the position of each member as its turn comes, so that a failure can be laid to it. */
        CohortDay apply(int day, CohortDay before, IntConsumer turns);
    }

    private record Bound(Step step, int members, int firstDay, Problems warnings) {}

    public StatelessWorker(Models models, BiFunction<List<Model>, Problems, Step> binder, Topic next) {
        this.models = models;
        this.binder = binder;
        this.next = next;
    }

    @Override
    public void work(Lap lap, Onward onward) {
        LapId id = lap.getId();
        Bound cohort = requireNonNull(cohorts.get(id.getRunId() + "/" + id.getCohort(), key -> bind(lap)));
        AtomicInteger turn = new AtomicInteger();
        try {
            CohortDay after = cohort.step().apply(cohort.firstDay() + id.getFirstDay(), lap.getDay(), turn::setPlain);
            onward.pass(
                    next,
                    lap.toBuilder()
                            .setDay(after)
                            .addAllWarnings(
                                    ReportMessages.problems(cohort.warnings().takeWarnings()))
                            .build());
        } catch (RunException e) {
            onward.close(Worker.failed(
                    id, lap.getMembers(turn.get()).getMember(), e.problem().toString()));
        }
    }

    private Bound bind(Lap lap) {
        List<Model> variants = lap.getMembersList().stream()
                .map(member -> models.get(lap.getModelHash(), member.getOverridesList()))
                .toList();
        Problems warnings = new Problems();
        return new Bound(
                binder.apply(variants, warnings),
                variants.size(),
                variants.get(0).period().firstDay(),
                warnings);
    }
}
