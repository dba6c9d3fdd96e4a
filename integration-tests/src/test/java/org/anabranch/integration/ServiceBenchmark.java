package org.anabranch.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.anabranch.broker.Broker;

/** Measures {@code anabranch serve} against a bare Kafka lap on the same broker. Run it with benchmarks/service.sh. */
final class ServiceBenchmark {
    private static final int WARM_UP_SECONDS = 30;
    private static final int SECONDS = 6;
    private static final int ROUNDS = 3;
    private static final int MEMBERS = 64;

    private ServiceBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        int port = Broker.freePort(0);
        int kafkaPort = Broker.freePort(0);
        long started = System.nanoTime();
        List<String> serve = List.of(
                Service.ROOT.resolve("anabranch").toString(),
                "serve",
                "--port",
                "" + port,
                "--kafka-port",
                "" + kafkaPort,
                "--data",
                folder.resolve("data").toString());
        try (Service server = new Service("benchmark", port, serve)) {
            server.awaitReady();
            System.out.printf(
                    "Ready in %.1f s, with %d MB resident%n",
                    (System.nanoTime() - started) / 1e9, megabytes(server, "VmRSS"));
            try (BareRing bare = new BareRing("127.0.0.1:" + kafkaPort)) {
                measure(new Client(server, folder), bare);
            }
            System.out.printf("At most %d MB resident%n", megabytes(server, "VmHWM"));
        }
    }

    private static void measure(Client client, BareRing bare) throws Exception {
        bare.lapsPerSecond(WARM_UP_SECONDS);
        measure(
                client,
                bare,
                List.of(Client.COTTER),
                client.members("series.north.scale", MEMBERS, i -> 0.7 + i / 100.0));
        measure(
                client,
                bare,
                List.of(Client.FIRST, "--set", "period.end=2100-06-30"),
                client.members("network.Town.demand", MEMBERS, i -> 30 + i));
    }

    private static void measure(Client client, BareRing bare, List<String> single, String members) throws Exception {
        System.out.println(Service.ROOT.relativize(Path.of(single.get(0))));
        List<String> ensemble =
                Stream.concat(single.stream(), Stream.of("--ensemble", members)).toList();
        daysPerSecond(client, ensemble, WARM_UP_SECONDS);
        daysPerSecond(client, single, WARM_UP_SECONDS);
        for (int round = 1; round <= ROUNDS; round++) {
            double laps = bare.lapsPerSecond(SECONDS);
            double days = daysPerSecond(client, single, SECONDS);
            double memberDays = MEMBERS * daysPerSecond(client, ensemble, SECONDS);
            System.out.printf(
                    "Round %d: bare lap %.2f ms, stepped day %.2f ms (%.2f times), %d members %.0f member-days/s (%.1f times one)%n",
                    round, 1000 / laps, 1000 / days, laps / days, MEMBERS, memberDays, memberDays / days);
        }
    }

    /** From the lap counter, with results being stored and published as usual. */
    private static double daysPerSecond(Client client, List<String> job, int seconds) throws InterruptedException {
        String id = client.ok(Client.run(job, "--detach"));
        client.awaitRun(id, run -> run.getDaysDone() > 0);
        double before = client.server().metric("anabranch_lap_seconds_count");
        long started = System.nanoTime();
        Thread.sleep(1000L * seconds);
        double rate = (client.server().metric("anabranch_lap_seconds_count") - before)
                / ((System.nanoTime() - started) / 1e9);
        client.ok("delete", id);
        Thread.sleep(1000);
        return rate;
    }

    private static long megabytes(Service server, String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + server.pid() + "/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }
}
