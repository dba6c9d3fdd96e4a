package org.anabranch.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.anabranch.broker.Broker;
import org.anabranch.v1.ListRunsRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The five services, the broker and H2 in one process. */
@Timeout(300)
class StandaloneIT {

    @Test
    void aRunAndTheCommandThatWaitsForItOutlastACrashAndARestart(@TempDir Path folder) throws IOException {
        int port = Broker.freePort(0);
        String[] options = {
            "--port", "" + port, "--data", folder.resolve("data").toString(), "--kafka-port", "" + Broker.freePort(0)
        };
        try (Service server =
                Service.start("standalone", port, Map.of("anabranch.checkpoint-interval", "PT1S"), options)) {
            server.awaitReady();
            Client client = new Client(server, folder);
            List<String> job = List.of(Client.COTTER, "--set", "period.end=1968-06-30");
            Path remote = client.newFolder();
            CompletableFuture<String> waiting = CompletableFuture.supplyAsync(
                    () -> client.ok(Client.run(job, "--out", remote.toString())), work -> new Thread(work).start());
            String id = await().atMost(Duration.ofMinutes(1))
                    .until(
                            () -> server.orchestrator().listRuns(ListRunsRequest.getDefaultInstance()),
                            page -> page.getRunsCount() > 0)
                    .getRuns(0)
                    .getId();

            int crashedAt = client.awaitRun(id, run -> run.getDaysDone() > 300).getDaysDone();
            server.kill();
            server.restart();
            server.awaitReady();
            client.awaitRun(id, run -> run.getDaysDone() > crashedAt + 200);
            server.stop();
            server.restart();
            server.awaitReady();

            assertThat(waiting.join()).contains("Wetland/Flood");
            Client.assertSameFiles(remote, client.locally(job));
            assertThat(Files.readString(server.log)).doesNotContain("Exception");
        }
    }
}
