package org.anabranch.orchestrator.runs;

import com.google.common.hash.Hashing;
import com.google.protobuf.Timestamp;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.anabranch.formats.Version;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.orchestrator.driving.Supervisor;
import org.anabranch.orchestrator.store.RunStore;
import org.anabranch.platform.Calls;
import org.anabranch.platform.Overloaded;
import org.anabranch.platform.messages.ReportMessages;
import org.anabranch.platform.models.Models;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.studies.run.MemberChecks;
import org.anabranch.v1.Placement;
import org.anabranch.v1.Run;
import org.anabranch.v1.RunContents;
import org.anabranch.v1.RunState;
import org.anabranch.v1.StartRunRequest;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Checks a request for a run, with every member, and stores it only if all is well. */
@Singleton
public class RunStarter {
    private static final int LONGEST_KEY = 200;

    /** A cohort's message is kept to about a quarter of what a broker takes by default. */
    private static final int BYTES_IN_MESSAGE = 256 << 10;

    private final Models models;
    private final RunStore store;
    private final Supervisor supervisor;
    private final int largestCohort;
    private final int mostMembers;
    private final int mostWaiting;

    RunStarter(
            Models models,
            RunStore store,
            Supervisor supervisor,
            @ConfigProperty(name = "anabranch.cohort-size") int largestCohort,
            @ConfigProperty(name = "anabranch.most-members") int mostMembers,
            @ConfigProperty(name = "anabranch.most-waiting-runs") int mostWaiting) {
        this.models = models;
        this.store = store;
        this.supervisor = supervisor;
        this.largestCohort = largestCohort;
        this.mostMembers = mostMembers;
        this.mostWaiting = mostWaiting;
    }

    public Run start(StartRunRequest request) {
        String key = request.getIdempotencyKey();
        if (key.length() > LONGEST_KEY || request.getPlacement() == Placement.UNRECOGNIZED) {
            throw Calls.invalid(
                    "The placement is unknown, or the idempotency key is longer than " + LONGEST_KEY + " characters.");
        }
        String hash = Hashing.sha256().hashBytes(request.toByteArray()).toString();
        return store.findByKey(key, hash).orElseGet(() -> create(request, hash));
    }

    private Run create(StartRunRequest request, String requestHash) {
        if (request.getMembersCount() > mostMembers) {
            throw Calls.fault(
                    Status.RESOURCE_EXHAUSTED,
                    "An ensemble may have at most " + mostMembers + " members on this server. Split it.");
        }
        if (store.countRunning() >= mostWaiting) {
            throw new Overloaded(
                    "This server already has " + mostWaiting + " runs under way or waiting. Try again later.");
        }
        Model model = models.get(request.getModel());
        if (request.getScorecardOnly() && request.getRecordCount() > 0) {
            throw Calls.invalid("A run that keeps only its scorecard has no recorders. Leave record empty.");
        }
        List<RecorderName> recorders =
                request.getScorecardOnly() ? List.of() : model.recorded(request.getRecordList(), Place.of("record", 0));
        Set<RecorderName> extra = new LinkedHashSet<>(
                request.getAlsoRecordCount() == 0
                        ? List.of()
                        : model.recorded(request.getAlsoRecordList(), Place.of("also_record", 0)));
        MemberChecks.checkAll(
                request.getMembersList().stream()
                        .map(member -> new Variant(member.getName(), member.getOverridesList()))
                        .toList(),
                member -> models.get(
                        request.getModel().getHash(),
                        member.after(request.getModel().getOverridesList())),
                model,
                Stream.concat(recorders.stream(), extra.stream()).toList(),
                (member, compiled) -> {});
        recorders.forEach(extra::remove);
        Run run = describe(request, model, recorders.size() + extra.size());
        RunContents contents = RunContents.newBuilder()
                .addAllRecorders(ReportMessages.recorders(recorders))
                .addAllAlsoRecorded(ReportMessages.recorders(List.copyOf(extra)))
                .addAllMembers(request.getMembersList())
                .build();
        RunStore.Change start = request.getPaused()
                ? new RunStore.Change(RunState.RUN_STATE_PAUSED, 0)
                : new RunStore.Change(RunState.RUN_STATE_RUNNING, run.getDays());
        if (!store.create(run, contents, start, request.getIdempotencyKey(), requestHash)) {
            return store.findByKey(request.getIdempotencyKey(), requestHash)
                    .orElseThrow(() -> Calls.fault(Status.ABORTED, "Another call changed the run. Try again."));
        }
        supervisor.wake();
        return run.toBuilder()
                .setState(start.state())
                .setQueued(!request.getPaused())
                .build();
    }

    private Run describe(StartRunRequest request, Model model, int recorders) {
        Model.Layout layout = model.layout();
        int rows = layout.accounts().size()
                + layout.groups().size()
                + layout.actions().size()
                + layout.portfolios().size();
        int memberBytes =
                100 * (rows + 1) + Double.BYTES * (recorders + layout.values().size());
        return Run.newBuilder()
                .setId(UUID.randomUUID().toString().substring(24))
                .setModel(request.getModel())
                .setModelName(Objects.requireNonNullElse(model.definition().name(), ""))
                .setProductVersion(Version.CURRENT)
                .setPlacement(
                        request.getPlacement() == Placement.PLACEMENT_FUSED
                                ? Placement.PLACEMENT_FUSED
                                : Placement.PLACEMENT_STEPPED)
                .setStartDate(model.period().start().toString())
                .setEndDate(model.period().end().toString())
                .setDays(model.period().days())
                .setMembers(request.getMembersCount())
                .setCohortSize(Math.max(1, Math.min(largestCohort, BYTES_IN_MESSAGE / memberBytes)))
                .setStarted(Timestamp.newBuilder().setSeconds(Instant.now().getEpochSecond()))
                .build();
    }
}
