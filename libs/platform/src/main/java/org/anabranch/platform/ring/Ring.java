package org.anabranch.platform.ring;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.util.EnumSet;
import java.util.Set;
import org.anabranch.platform.Compression;
import org.anabranch.platform.Loop;
import org.anabranch.platform.Overloaded;
import org.anabranch.platform.kafka.Kafka;
import org.anabranch.platform.kafka.Sender;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapId;
import org.anabranch.v1.LapResult;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Joins workers to Kafka. A message that cannot be handled fails its own run, with the reason, and no other. */
@Singleton
public class Ring implements Worker.Onward {
    private static final Logger LOG = Logger.getLogger(Ring.class);
    private static final Set<Status.Code> PERMANENT = EnumSet.of(Status.Code.INVALID_ARGUMENT, Status.Code.NOT_FOUND);

    private final Kafka kafka;
    private final MeterRegistry meters;
    private final Sender sender;

    Ring(Kafka kafka, MeterRegistry meters) {
        this.kafka = kafka;
        this.meters = meters;
        sender = kafka.newSender();
        // Its native library loads on first use. If it cannot, the service must fail now, not replay for ever.
        Compression.pack(new byte[0]);
    }

    /** Has a worker do its step on the laps of a topic, shared with the other replicas of its service. */
    public void serve(Topic topic, String step, Worker worker) {
        Timer timer = meters.timer("anabranch.step", "step", step);
        kafka.share(topic, step, (runId, lane, message) -> {
            Lap lap = read(topic, runId, message);
            if (lap != null) {
                timer.record(() -> work(worker, lap));
            }
        });
    }

    private @Nullable Lap read(Topic topic, String runId, byte[] message) {
        String reason = "it is not a lap of that run";
        try {
            Lap lap = Lap.parseFrom(message);
            if (!runId.isEmpty()
                    && lap.getId().getRunId().equals(runId)
                    && lap.getId().getEpoch() > 0) {
                return lap;
            }
        } catch (InvalidProtocolBufferException e) {
            reason = Loop.reasonOf(e);
        }
        LOG.warnf("A message on %s cannot be read: %s", topic.topicName(), reason);
        close(unreadable(topic, runId, reason));
        return null;
    }

    /** The failure of a run whose message could not be read. It has no epoch, and so applies to any. */
    public static LapResult unreadable(Topic topic, String runId, String reason) {
        return Worker.failed(
                LapId.newBuilder().setRunId(runId).build(),
                0,
                "A message on " + topic.topicName() + " cannot be read: " + reason);
    }

    private void work(Worker worker, Lap lap) {
        try {
            worker.work(lap, this);
        } catch (KafkaException e) {
            LOG.warnf("Kafka is away, so the lap is left to be replayed: %s", Loop.reasonOf(e));
        } catch (StatusRuntimeException e) {
            if (e instanceof Overloaded || PERMANENT.contains(e.getStatus().getCode())) {
                close(Worker.failed(
                        lap.getId(),
                        0,
                        "A lap cannot be handled: " + e.getStatus().getDescription()));
            } else {
                LOG.warnf("The model cannot be fetched, so the lap is left to be replayed: %s", e.getMessage());
            }
        } catch (RuntimeException e) {
            LOG.error("A lap cannot be handled", e);
            close(Worker.failed(lap.getId(), 0, "A lap cannot be handled: " + Loop.reasonOf(e)));
        }
    }

    @Override
    public void pass(Topic topic, Lap lap) {
        send(topic, lap.getId(), lap);
    }

    @Override
    public void close(LapResult result) {
        send(Topic.DAY_CLOSED, result.getId(), result);
    }

    /** Nothing waits for the broker's word, since a lap that is lost is replayed. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(Topic topic, LapId id, Message message) {
        sender.send(topic, id.getRunId(), id.getCohort(), message);
    }
}
