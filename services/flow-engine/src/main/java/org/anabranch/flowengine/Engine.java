package org.anabranch.flowengine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.anabranch.formats.Version;
import org.anabranch.platform.messages.DecisionsLists;
import org.anabranch.platform.messages.LedgerLists;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.platform.models.Models;
import org.anabranch.platform.ring.Worker;
import org.anabranch.simulation.engine.Explanation;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.v1.CohortDay;
import org.anabranch.v1.Failure;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapId;
import org.anabranch.v1.LapResult;
import org.anabranch.v1.MemberResult;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rivers of live runs, as a cache of their checkpoints. It takes each lap of an epoch once and in order.
 * Repeats and earlier epochs are dropped, and a lap that it has no state for is reported, so that the run is reopened.
 */
@Singleton
public class Engine implements Worker {
    private final Models models;
    private final Counter daysSimulated;
    private final Cache<String, Cohort> cohorts = Caffeine.newBuilder()
            .scheduler(Scheduler.systemScheduler())
            .expireAfterAccess(Duration.ofMinutes(30))
            .build();

    /** The members that travel together, in one epoch. */
    private static final class Cohort {
        final long epoch;
        final List<LiveMember> members;
        int nextLap;

        Cohort(long epoch, List<LiveMember> members) {
            this.epoch = epoch;
            this.members = members;
        }
    }

    private record Part(MemberResult result, @Nullable Failure failure) {}

    public Engine(Models models, MeterRegistry meters) {
        this.models = models;
        daysSimulated = meters.counter("anabranch.days.simulated");
    }

    @Override
    public synchronized void work(Lap lap, Onward onward) {
        LapId id = lap.getId();
        String key = id.getRunId() + "/" + id.getCohort();
        Cohort cohort = cohorts.getIfPresent(key);
        if (lap.getRelease()) {
            cohorts.invalidate(key);
            return;
        }
        boolean sameEpoch = cohort != null && cohort.epoch == id.getEpoch();
        if (cohort != null && (cohort.epoch > id.getEpoch() || (sameEpoch && id.getNumber() < cohort.nextLap))) {
            return;
        }
        if (id.getNumber() == 0) {
            cohort = open(lap);
            cohorts.put(key, cohort);
        } else if (cohort == null || !sameEpoch || id.getNumber() > cohort.nextLap) {
            onward.close(LapResult.newBuilder().setId(id).setStateMissing(true).build());
            return;
        }
        cohort.nextLap++;
        LapResult result = run(cohort.members, lap);
        if (result.hasFailure() || cohort.members.stream().allMatch(LiveMember::isFinished)) {
            cohorts.invalidate(key);
        }
        onward.close(result);
    }

    private Cohort open(Lap lap) {
        return new Cohort(
                lap.getId().getEpoch(),
                lap.getMembersList().stream()
                        .map(member -> new LiveMember(
                                member,
                                models.get(lap.getModelHash(), member.getOverridesList()),
                                lap.getRecordersList()))
                        .toList());
    }

    /** On all cores, every member goes as far as it can, so that all have the days before the earliest failure. */
    private LapResult run(List<LiveMember> members, Lap lap) {
        if (!lap.getFused()) {
            takeDay(members, lap.getDay());
        }
        List<Part> parts =
                members.parallelStream().map(member -> run(member, lap)).toList();
        LapResult.Builder result = LapResult.newBuilder()
                .setId(lap.getId())
                .setEngineVersion(Version.CURRENT)
                .addAllWarnings(lap.getWarningsList());
        int days = 0;
        for (int i = 0; i < members.size(); i++) {
            result.addMembers(parts.get(i).result())
                    .addAllWarnings(ReportMessages.warnings(
                            members.get(i).takeWarnings(), members.get(i).index()));
            Failure failure = parts.get(i).failure();
            if (failure != null
                    && (!result.hasFailure()
                            || failure.getDay() < result.getFailure().getDay())) {
                result.setFailure(failure);
            }
            days += members.get(i).daysDone() - lap.getId().getFirstDay();
        }
        daysSimulated.increment(days);
        if (!result.hasFailure() && !members.get(0).isFinished() && !lap.getNextUnwanted()) {
            members.forEach(member -> member.addDay(result.getNextBuilder()));
        }
        return result.build();
    }

    private static void takeDay(List<LiveMember> members, CohortDay day) {
        LedgerLists ledgers = new LedgerLists(day.getLedger());
        DecisionsLists decisions = new DecisionsLists(day.getDecisions());
        members.forEach(member -> member.takeDay(ledgers, decisions));
        ledgers.finish();
        decisions.finish();
    }

    private static Part run(LiveMember member, Lap lap) {
        MemberResult.Builder result = MemberResult.newBuilder();
        try {
            member.run(lap, result);
            member.addFindings(lap, result);
            return new Part(result.build(), null);
        } catch (RunException e) {
            member.addFindings(lap, result);
            return new Part(
                    result.build(),
                    Failure.newBuilder()
                            .setDay(member.daysDone())
                            .setMember(member.index())
                            .setMessage(e.problem().toString())
                            .build());
        }
    }

    /** The lists of a member's latest day, if this engine holds them. */
    synchronized Optional<Explanation> explain(String runId, int member) {
        return cohorts.asMap().entrySet().stream()
                .filter(cohort -> cohort.getKey().startsWith(runId + "/"))
                .flatMap(cohort -> cohort.getValue().members.stream())
                .filter(live -> live.index() == member)
                .findFirst()
                .flatMap(LiveMember::explain);
    }
}
