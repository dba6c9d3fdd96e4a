package org.anabranch.standalone;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.anabranch.broker.Broker;
import org.anabranch.platform.Health;
import org.anabranch.platform.Loop;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Starts the broker beside the services, which wait for it, and stops it after them. It also says when all is ready. */
@Singleton
class EmbeddedKafka {
    private static final Logger LOG = Logger.getLogger(EmbeddedKafka.class);

    private final CompletableFuture<Broker> broker = new CompletableFuture<>();
    private final String folder;
    private final int kafkaPort;
    private final int port;
    private final Health health;

    EmbeddedKafka(
            @ConfigProperty(name = "anabranch.broker.folder") String folder,
            @ConfigProperty(name = "anabranch.broker.port") int kafkaPort,
            @ConfigProperty(name = "quarkus.http.port") int port,
            Health health) {
        this.folder = folder;
        this.kafkaPort = kafkaPort;
        this.port = port;
        this.health = health;
    }

    void start(@Observes @Priority(1) StartupEvent event) {
        health.notReady("broker", "starting");
        Thread thread = new Thread(this::run, "broker");
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            broker.complete(Broker.start(Path.of(folder), kafkaPort));
            health.ready("broker");
            while (!health.isReady()) {
                Thread.sleep(50);
            }
            LOG.infof("Ready. gRPC and HTTP are on localhost:%d, and Kafka is on localhost:%d.", port, kafkaPort);
        } catch (Exception e) {
            broker.completeExceptionally(e);
            LOG.errorf("The Kafka broker in %s did not start: %s", folder, Loop.reasonOf(e));
            Quarkus.asyncExit(1);
        }
    }

    void stop(@Observes @Priority(6000) ShutdownEvent event) {
        Broker started = broker.exceptionally(reported -> null).join();
        if (started != null) {
            started.close();
        }
    }
}
