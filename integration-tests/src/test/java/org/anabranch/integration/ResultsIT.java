package org.anabranch.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.v1.RunState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A run gives the same bytes wherever it is done. */
@ExtendWith(Cluster.Shared.class)
@Timeout(300)
class ResultsIT {
    private final Client client;

    ResultsIT(Cluster cluster, @TempDir Path folder) {
        client = new Client(cluster.orchestrator, folder);
    }

    private void assertSameEverywhere(List<String> job, String... placements) {
        Path local = client.locally(job);
        for (String placement : placements) {
            Path remote = client.newFolder();
            client.ok(Client.run(job, "--placement", placement, "--out", remote.toString()));
            Client.assertSameFiles(remote, local);
        }
    }

    @Test
    void everyWorkedCaseIsTheSameLocallySteppedAndFused() throws Exception {
        ExecutorService users = Executors.newFixedThreadPool(12);
        try (Stream<Path> cases = Files.list(Service.ROOT.resolve("model-tests/src/test/resources/worked"))) {
            List<Future<?>> checks = cases.map(
                            folder -> List.of(folder.resolve("model.yaml").toString(), "--record", "**"))
                    .<Future<?>>map(job -> users.submit(() -> assertSameEverywhere(job, "stepped", "fused")))
                    .toList();
            assertThat(checks).hasSizeGreaterThan(40);
            for (Future<?> check : checks) {
                check.get();
            }
        } finally {
            users.shutdownNow();
        }
    }

    @Test
    void theExampleHasTheSameResultsAndSummary() {
        String out = client.newFolder().toString();
        String local = Client.command(Stream.of("run", Client.COTTER, "--out", out))
                .out()
                .strip();
        Path expected = client.locally(List.of(Client.COTTER));
        assertThat(client.ok("run", Client.COTTER, "--placement", "fused", "--out", out))
                .isEqualTo(local);
        Client.assertSameFiles(Path.of(out), expected);
    }

    @Test
    void anEnsembleInSeveralCohortsHasTheSameMembersAndPercentiles() throws IOException {
        String members = client.members("series.north.scale", 10, i -> 0.5 + i / 10.0);
        assertSameEverywhere(
                List.of(Client.COTTER, "--ensemble", members, "--set", "period.end=1963-12-31"), "stepped", "fused");
    }

    @Test
    void snapshotsAndResultsLargerThanAKafkaMessageGetThrough() throws IOException {
        // Nine variables keep 16,384 days each of numbers that do not compress, and one day has 120,000 values.
        String noise = IntStream.range(0, 9)
                .mapToObj(i -> "f" + i + ": 'SIN($f" + i + " * 999 + " + (i + 1) + ")'")
                .collect(Collectors.joining(", "));
        String kept = IntStream.range(0, 9)
                .mapToObj(i -> "v" + i + ": {recorder: functions/f" + i + ", over: {days: 16000}}")
                .collect(Collectors.joining(", "));
        String reads = IntStream.range(0, 9).mapToObj(i -> "COUNT($v" + i + ")").collect(Collectors.joining(" + "));
        List<String> deep = List.of(
                Client.FIRST,
                "--set",
                "period.end=2045-06-30",
                "--set",
                "variables={" + kept + "}",
                "--set",
                "functions={" + noise + ", all: 'if($Now.Year = 2045, " + reads + " + SUM($v0), 0)'}",
                "--record",
                "functions/*");
        String id = client.ok(Client.run(deep, "--placement", "fused", "--paused"));
        client.ok("step", id, "--days", "16200");
        client.ok("resume", id);
        client.awaitState(id, RunState.RUN_STATE_FINISHED);
        Client.assertSameFiles(client.fetch(id), client.locally(deep));

        String creeks = IntStream.range(0, 11_000)
                .mapToObj(i -> "  C" + i + ": {type: inflow, flow: " + i + "}\n")
                .collect(Collectors.joining());
        Path wide = Files.writeString(
                client.newFolder(),
                "format: 1\nperiod: {start: 2000-01-01, end: 2000-01-02}\nrecord: ['**']\nnetwork:\n" + creeks);
        assertSameEverywhere(List.of(wide.toString()), "stepped");
    }
}
