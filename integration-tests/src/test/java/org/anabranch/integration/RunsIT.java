package org.anabranch.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.anabranch.integration.Client.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.ImmutableMap;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.v1.FlowEngineServiceGrpc;
import org.anabranch.v1.GetListsRequest;
import org.anabranch.v1.GetListsResponse;
import org.anabranch.v1.ListEntry;
import org.anabranch.v1.ListModelsRequest;
import org.anabranch.v1.ListModelsResponse;
import org.anabranch.v1.ListRunsRequest;
import org.anabranch.v1.ListRunsResponse;
import org.anabranch.v1.Member;
import org.anabranch.v1.ModelRef;
import org.anabranch.v1.NetworkConfigServiceGrpc;
import org.anabranch.v1.Placement;
import org.anabranch.v1.Run;
import org.anabranch.v1.RunState;
import org.anabranch.v1.StartRunRequest;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The life of a run, and what can go wrong in one. */
@ExtendWith(Cluster.Shared.class)
@Timeout(300)
class RunsIT {
    private static final List<String> YEAR = List.of(Client.FIRST, "--set", "period.end=2001-06-30");

    private final Cluster cluster;
    private final Client client;

    RunsIT(Cluster cluster, @TempDir Path folder) {
        this.cluster = cluster;
        client = new Client(cluster.orchestrator, folder);
    }

    @Test
    void aRunIsSteppedPausedAndResumedWithoutChangingItsResults() throws IOException {
        String id = client.ok(Client.run(YEAR, "--paused"));
        assertThat(client.ok("step", id)).endsWith("paused, 1 of 365 days, to 2000-07-01.");
        assertThat(client.ok("step", id, "--days", "62")).endsWith("paused, 63 of 365 days, to 2000-09-01.");
        assertThat(Files.readAllLines(client.fetch(id).resolve("results.csv"))).hasSize(64);

        GetListsResponse lists = FlowEngineServiceGrpc.newBlockingStub(cluster.engine.channel)
                .getLists(GetListsRequest.newBuilder()
                        .setRunId(id)
                        .setElement("Wetland")
                        .build());
        assertThat(lists.getDate()).isEqualTo("2000-09-01");
        assertThat(lists.getElements(0).getInlets(0).getDaysList())
                .extracting(ListEntry::getOrder)
                .containsExactly(500.0, 1000.0, 1000.0);

        client.ok("resume", id);
        client.ok("pause", id);
        client.ok("resume", id);
        Run run = client.awaitState(id, RunState.RUN_STATE_FINISHED);
        Client.assertSameFiles(client.fetch(id), client.locally(YEAR));
        assertThat(run.getModel().getOverridesList()).containsExactly("period.end=2001-06-30");
        assertThat(run.getModel().getHash()).hasSize(64);
        assertThat(run.getProductVersion()).matches("\\d+\\.\\d+.*");
        assertThat(client.call("step", id).err()).contains("is finished");
        assertThat(Files.readString(cluster.orchestrator.log)).contains("run=" + id);
    }

    @Test
    void aCancelledRunKeepsItsDaysAndADeletedOneIsGone() throws IOException {
        String id = client.ok("run", Client.COTTER, "--detach");
        client.awaitRun(id, run -> run.getDaysDone() > 0);
        assertThat(client.ok("cancel", id)).contains("cancelled");
        assertThat(Files.readAllLines(client.fetch(id).resolve("results.csv")))
                .hasSize(client.get(id).getDaysDone() + 1);
        assertThat(client.call("resume", id).status()).isEqualTo(2);
        assertThat(client.ok("runs")).containsPattern(id + " +cancelled");
        client.ok("delete", id);
        assertThat(client.ok("runs")).doesNotContain(id);
        assertRefused(Status.Code.NOT_FOUND, id, () -> client.get(id));
    }

    @Test
    void aKeyStartsOneRunAndListsComeInPages() throws IOException {
        var orchestrator = cluster.orchestrator.orchestrator();
        StartRunRequest.Builder request = StartRunRequest.newBuilder()
                .setModel(client.upload(Files.readString(Path.of(Client.FIRST))))
                .setPaused(true);
        String older = orchestrator.startRun(request.build()).getRun().getId();
        StartRunRequest keyed = request.setIdempotencyKey("once").build();
        Set<String> ids = IntStream.range(0, 4)
                .parallel()
                .mapToObj(i -> orchestrator.startRun(keyed).getRun().getId())
                .collect(Collectors.toSet());
        assertThat(ids).hasSize(1);
        assertRefused(
                Status.Code.ALREADY_EXISTS,
                "another request",
                () -> orchestrator.startRun(request.addRecord("Dam/*").build()));

        ListRunsResponse first = orchestrator.listRuns(
                ListRunsRequest.newBuilder().setPageSize(1).build());
        ListRunsResponse second = orchestrator.listRuns(ListRunsRequest.newBuilder()
                .setPageSize(1)
                .setPageToken(first.getNextPageToken())
                .build());
        assertThat(first.getRunsList()).extracting(Run::getId).containsExactlyElementsOf(ids);
        assertThat(second.getRunsList()).extracting(Run::getId).containsExactly(older);
    }

    @Test
    void anInvalidModelOrMemberIsRefusedWithAllItsProblemsAndNothingIsStored() throws IOException {
        var models = NetworkConfigServiceGrpc.newBlockingStub(cluster.orchestrator.channel);
        ModelRef good = client.upload(Files.readString(Path.of(Client.FIRST)));
        ListModelsResponse modelsBefore = models.listModels(ListModelsRequest.getDefaultInstance());
        String runsBefore = client.ok("runs").replaceAll("(?m) .*$", "");
        assertThatThrownBy(() -> client.upload("""
                format: 1
                series: {q: {file: /etc/hostname}}
                network:
                  A: {type: inflow, flow: $nope, to: B}
                """))
                .hasMessageContainingAll(
                        "INVALID_ARGUMENT", "model.yaml:2", "came with the model", "\"nope\"", "\"B\"");
        assertRefused(
                Status.Code.INVALID_ARGUMENT,
                "in member dry",
                () -> cluster.orchestrator
                        .orchestrator()
                        .startRun(StartRunRequest.newBuilder()
                                .setModel(good)
                                .addMembers(Member.newBuilder().setName("dry").addOverrides("network.Dam.to=X"))
                                .build()));
        assertThat(models.listModels(ListModelsRequest.getDefaultInstance())).isEqualTo(modelsBefore);
        assertThat(client.ok("runs").replaceAll("(?m) .*$", "")).isEqualTo(runsBefore);
    }

    @ParameterizedTest
    @CsvSource({
        "fused,startOfDay,5000",
        "fused,flow,5000",
        "stepped,startOfDay,1",
        "stepped,assessment,20",
        "stepped,prioritisation,20",
        "stepped,endOfDay,20"
    })
    void aFailingExpressionFailsItsRunAloneAndKeepsTheDaysBefore(String placement, String time, int day)
            throws IOException {
        String bystander = client.ok(Client.run(List.of(Client.FIRST, "--set", "period.end=2000-07-30"), "--detach"));
        String functions =
                "functions={n: $n + 1, bad: {expression: '1 / ($n - " + day + ")', evaluateAt: " + time + "}}";
        Path out = client.newFolder();
        Client.Outcome failed = client.call(
                "run",
                Client.FIRST,
                "--set",
                "period.end=2020-06-30",
                "--set",
                functions,
                "--placement",
                placement,
                "--out",
                out.toString());
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err())
                .contains(
                        "functions.bad", LocalDate.of(2000, 6, 30).plusDays(day).toString());
        assertThat(out).isEmptyDirectory();
        String id = failed.err().substring("Started run ".length(), failed.err().indexOf('.'));
        List<String> whole = Files.readAllLines(client.locally(List.of(Client.FIRST, "--set", "period.end=2020-06-30"))
                .resolve("results.csv"));
        assertThat(Files.readAllLines(client.fetch(id).resolve("results.csv"))).isEqualTo(whole.subList(0, day));
        client.awaitState(bystander, RunState.RUN_STATE_FINISHED);
    }

    @ParameterizedTest
    @CsvSource({"flowManagers.Water Holder.groups.Fish.actions.Riffles/Fresh.cost", "network.Town.demand"})
    void aWarningFromAnyServiceNamesItsMemberAsALocalRunDoes(String key) throws IOException {
        String members = client.members(key, 6, i -> i < 5 ? "5" : "0 - 5");
        List<String> job = List.of(Client.COTTER, "--set", "period.end=1963-07-09", "--ensemble", members);
        for (Client.Outcome outcome : List.of(
                client.call(Client.run(job, "--out", client.newFolder().toString())),
                Client.command(
                        Stream.of(Client.run(job, "--out", client.newFolder().toString()))))) {
            assertThat(outcome.err()).containsOnlyOnce("this gave").contains("in member 6, on 1963-07-05 this gave -5");
        }
    }

    @Test
    void anEnsembleTooLargeForTheEnginesMemoryFailsAlone() throws IOException {
        // Each member fills the gaps in its own copy of the series, which takes 15 MB.
        String yaml = """
                format: 1
                period: {start: 2000-01-01, end: 7000-01-01}
                series: {q: {file: q.csv, gaps: hold}}
                network: {Creek: {type: inflow, flow: {series: q}}}
                """;
        StartRunRequest.Builder request = StartRunRequest.newBuilder()
                .setModel(client.upload(ImmutableMap.of(
                        "model.yaml",
                        yaml.getBytes(UTF_8),
                        "q.csv",
                        "date,q\n2000-01-01,1\n2000-01-02,1\n".getBytes(UTF_8))))
                .setPlacement(Placement.PLACEMENT_FUSED);
        IntStream.range(0, 48)
                .forEach(i -> request.addMembers(
                        Member.newBuilder().setName("m" + i).addOverrides("series.q.scale=" + (i + 1))));
        String id = cluster.orchestrator
                .orchestrator()
                .startRun(request.build())
                .getRun()
                .getId();
        assertThat(client.awaitState(id, RunState.RUN_STATE_FAILED).getFailure().getMessage())
                .contains("memory is full");
        // The memory comes free a moment later, when the engine hears of the failure.
        String[] next = Client.run(
                YEAR, "--placement", "fused", "--out", client.newFolder().toString());
        await().atMost(Duration.ofMinutes(1)).until(() -> client.call(next).status() == 0);
    }

    @Test
    void anEngineForgetsAPausedRunThatIsCancelled() {
        String id = client.ok(Client.run(YEAR, "--paused"));
        client.ok("step", id);
        assertThat(listsOf(id).getDate()).isEqualTo("2000-07-01");
        client.ok("cancel", id);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertRefused(Status.Code.NOT_FOUND, "", () -> listsOf(id)));
    }

    private GetListsResponse listsOf(String id) {
        return FlowEngineServiceGrpc.newBlockingStub(cluster.engine.channel)
                .getLists(GetListsRequest.newBuilder().setRunId(id).build());
    }

    @Test
    void aMalformedMessageFailsTheRunThatItNamesAndNoOther() {
        String victim = client.ok("run", Client.COTTER, "--detach");
        String bystander = client.ok(Client.run(YEAR, "--detach"));
        client.awaitRun(victim, run -> run.getDaysDone() > 0);
        byte[] rubbish = {(byte) 0xFF, 1, 2};
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", cluster.kafka),
                new StringSerializer(),
                new ByteArraySerializer())) {
            for (String topic : List.of("day-opened", "resources-assessed", "actions-prioritised", "day-closed")) {
                for (int partition = 0; partition < 4; partition++) {
                    producer.send(new ProducerRecord<>("anabranch." + topic, partition, null, rubbish));
                    producer.send(new ProducerRecord<>("anabranch." + topic, partition, "nobody/0", null));
                    producer.send(new ProducerRecord<>("anabranch." + topic, partition, "nobody/0", new byte[0]));
                }
            }
            producer.send(new ProducerRecord<>("anabranch.resources-assessed", victim + "/0", rubbish));
        }
        assertThat(client.awaitState(victim, RunState.RUN_STATE_FAILED)
                        .getFailure()
                        .getMessage())
                .contains("resources-assessed cannot be read");
        client.awaitState(bystander, RunState.RUN_STATE_FINISHED);
        Client.assertSameFiles(client.fetch(bystander), client.locally(YEAR));
    }
}
