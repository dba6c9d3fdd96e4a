package org.anabranch.efmprioritisation;

import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.anabranch.platform.Calls;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.DecisionsLists;
import org.anabranch.platform.models.Models;
import org.anabranch.platform.ring.Ring;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.v1.CohortDay;
import org.anabranch.v1.Decisions;
import org.anabranch.v1.EfmPrioritisationServiceGrpc;
import org.anabranch.v1.PrioritiseRequest;
import org.anabranch.v1.PrioritiseResponse;

/** Offers the step over gRPC, and serves it on the ring. */
@GrpcService
@Singleton
public class EfmPrioritisationApi extends EfmPrioritisationServiceGrpc.EfmPrioritisationServiceImplBase {
    private final Models models;

    EfmPrioritisationApi(Models models) {
        this.models = models;
    }

    void start(@Observes StartupEvent event, Ring ring) {
        ring.serve(Topic.RESOURCES_ASSESSED, "prioritise", PrioritiseStep.worker(models));
    }

    @Override
    @Blocking
    public void prioritise(PrioritiseRequest request, StreamObserver<PrioritiseResponse> client) {
        Calls.answer(client, () -> {
            Model model = models.get(request.getModel());
            CohortDay before = CohortDay.newBuilder()
                    .setReadings(request.getReadings())
                    .setLedger(request.getLedger())
                    .setDecisions(
                            request.hasDecisions()
                                    ? request.getDecisions()
                                    : DecisionsLists.add(model.openingDecisions(), Decisions.newBuilder())
                                            .build())
                    .build();
            PrioritiseStep step = new PrioritiseStep(List.of(model), List.of(new Problems()));
            CohortDay after = step.apply(Calls.dayIn(model.period(), request.getDate()), before, turn -> {});
            return PrioritiseResponse.newBuilder()
                    .setDecisions(after.getDecisions())
                    .addAllTables(step.tables())
                    .build();
        });
    }
}
