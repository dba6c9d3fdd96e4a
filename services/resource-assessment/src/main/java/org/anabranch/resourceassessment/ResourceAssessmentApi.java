package org.anabranch.resourceassessment;

import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.anabranch.platform.Calls;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.messages.LedgerLists;
import org.anabranch.platform.models.Models;
import org.anabranch.platform.ring.Ring;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.v1.AssessRequest;
import org.anabranch.v1.AssessResponse;
import org.anabranch.v1.CohortDay;
import org.anabranch.v1.Ledger;
import org.anabranch.v1.ResourceAssessmentServiceGrpc;

/** Offers the step over gRPC, and serves it on the ring. */
@GrpcService
@Singleton
public class ResourceAssessmentApi extends ResourceAssessmentServiceGrpc.ResourceAssessmentServiceImplBase {
    private final Models models;

    ResourceAssessmentApi(Models models) {
        this.models = models;
    }

    void start(@Observes StartupEvent event, Ring ring) {
        ring.serve(Topic.DAY_OPENED, "assess", AssessStep.worker(models));
    }

    @Override
    @Blocking
    public void assess(AssessRequest request, StreamObserver<AssessResponse> client) {
        Calls.answer(client, () -> {
            Model model = models.get(request.getModel());
            CohortDay before = CohortDay.newBuilder()
                    .setReadings(request.getReadings())
                    .setLedger(
                            request.hasLedger()
                                    ? request.getLedger()
                                    : LedgerLists.add(model.openingLedger(), Ledger.newBuilder())
                                            .build())
                    .build();
            CohortDay after = new AssessStep(List.of(model), List.of(new Problems()))
                    .apply(Calls.dayIn(model.period(), request.getDate()), before, turn -> {});
            return AssessResponse.newBuilder().setLedger(after.getLedger()).build();
        });
    }
}
