package org.anabranch.integration;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anabranch.broker.Broker;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** The five services as five processes, with a broker, and PostgreSQL if it is installed or else H2. Tests share one. */
final class Cluster implements AutoCloseable {
    final String kafka;
    final Optional<Postgres> postgres;
    final Service networkConfig;
    final Service assessment;
    final Service prioritisation;
    final Service engine;
    final Service orchestrator;
    private final Path folder = Files.createTempDirectory("cluster");
    private final int networkConfigPort = Broker.freePort(0);
    private final Optional<Broker> broker;
    private final Optional<String> databaseUrl;

    /** On a broker and a database that are already there or, for null, on its own. */
    Cluster(String brokerAddress, String database) throws Exception {
        int kafkaPort = Broker.freePort(0);
        kafka = brokerAddress != null ? brokerAddress : "127.0.0.1:" + kafkaPort;
        broker = brokerAddress != null
                ? Optional.empty()
                : Optional.of(Broker.start(folder.resolve("kafka"), kafkaPort));
        postgres = database != null ? Optional.empty() : Postgres.startIfInstalled();
        databaseUrl = Optional.ofNullable(database).or(() -> postgres.map(Postgres::url));
        networkConfig = start("network-config", networkConfigPort);
        assessment = start("resource-assessment");
        prioritisation = start("efm-prioritisation");
        engine = start("flow-engine");
        orchestrator = start("orchestrator");
        try {
            services().forEach(Service::awaitReady);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    List<Service> services() {
        return List.of(networkConfig, assessment, prioritisation, engine, orchestrator);
    }

    /** Starts another replica of a service. */
    Service start(String module) throws IOException {
        return start(module, Broker.freePort(0));
    }

    private Service start(String module, int port) throws IOException {
        return Service.start(
                module,
                port,
                Map.of(
                        "kafka.bootstrap.servers",
                        kafka,
                        "anabranch.network-config",
                        "127.0.0.1:" + networkConfigPort,
                        "anabranch.database.url",
                        databaseUrl.orElse("jdbc:h2:file:" + folder.resolve(module)),
                        "anabranch.partitions",
                        "4",
                        "anabranch.cohort-size",
                        "4",
                        "anabranch.checkpoint-interval",
                        "PT2S"));
    }

    @Override
    public void close() throws IOException {
        services().forEach(Service::close);
        broker.ifPresent(Broker::close);
        if (postgres.isPresent()) {
            postgres.get().close();
        }
        MoreFiles.deleteRecursively(folder);
    }

    /** Gives a test class the cluster, which JUnit closes after the last test. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Cluster.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).computeIfAbsent(Cluster.class, key -> {
                try {
                    return new Cluster(null, null);
                } catch (Exception e) {
                    throw new IllegalStateException("The cluster did not start", e);
                }
            });
        }
    }
}
