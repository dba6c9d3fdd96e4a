package org.anabranch.orchestrator.driving;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anabranch.orchestrator.store.Assignment;
import org.anabranch.orchestrator.store.Commit;
import org.anabranch.orchestrator.store.Leases;
import org.anabranch.orchestrator.store.ResultStore;
import org.anabranch.orchestrator.store.RunStore;
import org.anabranch.platform.Loop;
import org.anabranch.platform.kafka.Kafka;
import org.anabranch.platform.kafka.Subscription;
import org.anabranch.platform.kafka.Topic;
import org.anabranch.platform.ring.Ring;
import org.anabranch.v1.Lap;
import org.anabranch.v1.LapResult;
import org.anabranch.v1.Placement;
import org.anabranch.v1.Run;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Claims the runs that need driving, gives each an epoch, and joins those to Kafka and the database. */
@Singleton
public class Supervisor {
    private static final Logger LOG = Logger.getLogger(Supervisor.class);
    private static final Duration TICK = Duration.ofMillis(200);
    private static final int TICKS_BETWEEN_RENEWALS = 5;
    private static final int MEMBER_DAYS_IN_LAP = 5000;

    /** A lap that keeps timing out may simply be long, so its time limit doubles up to this many times. */
    private static final int MOST_DOUBLINGS = 4;

    private final Kafka kafka;
    private final Ring ring;
    private final RunStore runs;
    private final Leases leases;
    private final ResultStore results;
    private final Publisher publisher;
    private final MeterRegistry meters;
    private final Duration checkpointInterval;
    private final Duration lapTimeout;
    private final int mostLiveRuns;
    private final Map<String, Driver> drivers = new ConcurrentHashMap<>();
    private final ExecutorService writers = Executors.newFixedThreadPool(4);
    private final Loop supervision = new Loop("Supervision", TICK, this::supervise);
    private final Loop announcements = new Loop("Announcing", TICK, this::announce);
    private @Nullable Subscription closedDays;
    private long ticks;

    Supervisor(
            Kafka kafka,
            Ring ring,
            RunStore runs,
            Leases leases,
            ResultStore results,
            Publisher publisher,
            MeterRegistry meters,
            @ConfigProperty(name = "anabranch.checkpoint-interval") Duration checkpointInterval,
            @ConfigProperty(name = "anabranch.lap-timeout") Duration lapTimeout,
            @ConfigProperty(name = "anabranch.most-live-runs") int mostLiveRuns) {
        this.kafka = kafka;
        this.ring = ring;
        this.runs = runs;
        this.leases = leases;
        this.results = results;
        this.publisher = publisher;
        this.meters = meters;
        this.checkpointInterval = checkpointInterval;
        this.lapTimeout = lapTimeout;
        this.mostLiveRuns = mostLiveRuns;
    }

    void start(@Observes StartupEvent event) {
        meters.gaugeMapSize("anabranch.live.runs", Tags.empty(), drivers);
        Stream.of("lap timeout", "state missing", "storage", "takeover").forEach(this::replays);
        closedDays = kafka.follow(Topic.DAY_CLOSED, this::route);
        supervision.start();
        announcements.start();
    }

    /** Has it look at the runs now, rather than at its next tick. */
    public void wake() {
        announcements.wake();
        supervision.wake();
    }

    /** Every orchestrator sees every result, and reads those of the runs that it drives. */
    private void route(String runId, String cohort, byte[] message) {
        Driver driver = drivers.get(runId);
        if (driver != null) {
            try {
                driver.epoch.accept(LapResult.parseFrom(message));
            } catch (InvalidProtocolBufferException e) {
                driver.epoch.accept(Ring.unreadable(Topic.DAY_CLOSED, runId, Loop.reasonOf(e)));
            }
        }
    }

    private void supervise() {
        drivers.values().forEach(driver -> withRunId(driver.runId, driver.epoch::tick));
        if (!runs.isReady()) {
            return;
        }
        Map<String, Leases.Open> open = new LinkedHashMap<>();
        leases.open().forEach(run -> open.put(run.runId(), run));
        boolean renew = ++ticks % TICKS_BETWEEN_RENEWALS == 0;
        for (Driver driver : List.copyOf(drivers.values())) {
            Leases.Open run = open.get(driver.runId);
            if (run == null || !run.mine() || run.epoch() != driver.assignment.epoch()) {
                driver.epoch.end();
                drivers.remove(driver.runId);
            } else if (renew) {
                leases.renew(driver.runId, run.epoch());
            }
        }
        if (kafka.isReachable() && requireNonNull(closedDays).isReading()) {
            open.values().forEach(run -> withRunId(run.runId(), () -> claimIfUndriven(run)));
        }
    }

    private void claimIfUndriven(Leases.Open run) {
        Driver earlier = drivers.get(run.runId());
        // Runs come oldest first, so those beyond the limit wait their turn.
        if (earlier == null ? drivers.size() >= mostLiveRuns : !earlier.epoch.hasEnded()) {
            return;
        }
        leases.claim(run).ifPresent(assignment -> {
            if (run.abandoned()) {
                replays("takeover").increment();
            }
            LOG.infof("Epoch %d starts from day %d", assignment.epoch(), assignment.checkpointDays());
            Driver driver = new Driver(assignment, earlier == null ? 0 : earlier.timeouts.get());
            drivers.put(run.runId(), driver);
            driver.epoch.start();
        });
    }

    private void announce() {
        if (runs.isReady() && kafka.isReachable()) {
            runs.announce(event -> {
                publisher.publish(event);
                releaseIfOverEarly(event.getRun());
            });
        }
    }

    /** Engines forget a run that finishes, but must be told of one that fails, or is cancelled or deleted. */
    private void releaseIfOverEarly(Run run) {
        if (RunStore.hasEnded(run.getState()) && run.getDaysDone() < run.getDays()) {
            Laps.releases(run).forEach(lap -> ring.pass(Topic.ACTIONS_PRIORITISED, lap));
        }
    }

    private Counter replays(String reason) {
        return meters.counter("anabranch.replays", "reason", reason);
    }

    private static void withRunId(String runId, Runnable work) {
        MDC.put("run", runId);
        try {
            work.run();
        } finally {
            MDC.remove("run");
        }
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) {
        supervision.close();
        announcements.close();
        drivers.values().forEach(driver -> driver.epoch.end());
        writers.shutdown();
        try {
            if (writers.awaitTermination(3, TimeUnit.SECONDS)) {
                drivers.values().forEach(driver -> leases.giveUp(driver.runId, driver.assignment.epoch()));
            }
        } catch (InterruptedException | StatusRuntimeException e) {
            LOG.warn("Runs were not handed over. They will be taken over when their leases run out.");
        }
    }

    /** One epoch's ties to the world. */
    private final class Driver implements Epoch.Port {
        final Assignment assignment;
        final String runId;
        final Epoch epoch;
        final Timer lapTimer;
        final AtomicInteger timeouts;

        Driver(Assignment assignment, int timeouts) {
            this.assignment = assignment;
            this.timeouts = new AtomicInteger(timeouts);
            Run run = assignment.run();
            runId = run.getId();
            lapTimer = meters.timer(
                    "anabranch.lap",
                    "placement",
                    run.getPlacement() == Placement.PLACEMENT_FUSED ? "fused" : "stepped");
            // An ensemble stores a row for each member, so it waits for more days to put in them.
            Duration resultInterval = Duration.ofMillis(run.getMembers() > 1 ? 1000 : 250);
            Pace pace = new Pace(
                    resultInterval,
                    checkpointInterval,
                    lapTimeout.multipliedBy(1L << Math.min(timeouts, MOST_DOUBLINGS)),
                    MEMBER_DAYS_IN_LAP);
            epoch = new Epoch(assignment, pace, this, System::nanoTime);
        }

        @Override
        public void send(Topic topic, Lap lap) {
            try {
                ring.pass(topic, lap);
            } catch (KafkaException e) {
                LOG.warnf("A lap was not sent, and will time out: %s", Loop.reasonOf(e));
            }
        }

        @Override
        public void commit(Supplier<Commit> commit) {
            writers.execute(() -> withRunId(runId, () -> write(commit.get())));
        }

        /** The topic goes first, so that a crash between the two repeats days rather than losing them. */
        private void write(Commit commit) {
            try {
                publisher.publish(commit);
                if (!results.store(commit)) {
                    epoch.end();
                } else if (commit.outcome() != null) {
                    LOG.infof("%s after %d days", commit.outcome(), commit.daysDone());
                    wake();
                }
            } catch (RuntimeException e) {
                epoch.end();
                LOG.warnf("Results were not stored: %s", Loop.reasonOf(e));
                abandoned("storage");
            } finally {
                epoch.committed();
            }
        }

        @Override
        public void lapClosed(long nanos) {
            lapTimer.record(nanos, TimeUnit.NANOSECONDS);
            timeouts.set(0);
        }

        @Override
        public void abandoned(String reason) {
            LOG.infof("Epoch %d is to be replayed: %s", assignment.epoch(), reason);
            replays(reason).increment();
            timeouts.addAndGet(reason.equals("lap timeout") ? 1 : 0);
        }
    }
}
