package org.anabranch.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.cli.Anabranch;
import org.anabranch.cli.remote.Server;
import org.anabranch.v1.GetRunRequest;
import org.anabranch.v1.ModelRef;
import org.anabranch.v1.Run;
import org.anabranch.v1.RunState;

/** A user of one server, through the command line and gRPC, with a folder to work in. */
record Client(Service server, Path folder) {
    static final String COTTER =
            Service.ROOT.resolve("examples/cotter/model.yaml").toString();
    static final String FIRST =
            Service.ROOT.resolve("examples/first/model.yaml").toString();

    /** What a command did. */
    record Outcome(int status, String out, String err) {}

    static Outcome command(Stream<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Anabranch.execute(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Runs a command against the server. */
    Outcome call(String... arguments) {
        return command(Stream.concat(Stream.of(arguments), Stream.of("--server", server.address())));
    }

    /** The same, for one that must succeed. Returns what it printed. */
    String ok(String... arguments) {
        Outcome outcome = call(arguments);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out().strip();
    }

    /** The run command with some arguments and then more. */
    static String[] run(List<String> job, String... more) {
        return Stream.of(Stream.of("run"), job.stream(), Stream.of(more))
                .flatMap(Function.identity())
                .toArray(String[]::new);
    }

    /** Runs a job in this process, and returns the folder of its results. */
    Path locally(List<String> job) {
        Path out = newFolder();
        Outcome outcome = command(Stream.of(run(job, "--out", out.toString())));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return out;
    }

    Path fetch(String id) {
        Path out = newFolder();
        ok("results", id, "--out", out.toString());
        return out;
    }

    Path newFolder() {
        return folder.resolve(UUID.randomUUID().toString());
    }

    /** Writes an ensemble whose members each have another value of one key. */
    String members(String key, int count, IntFunction<Object> value) throws IOException {
        String rows =
                IntStream.range(0, count).mapToObj(i -> value.apply(i) + "\n").collect(Collectors.joining());
        return Files.writeString(newFolder(), key + "\n" + rows).toString();
    }

    Run get(String id) {
        return server.orchestrator()
                .getRun(GetRunRequest.newBuilder().setRunId(id).build())
                .getRun();
    }

    Run awaitRun(String id, Predicate<Run> condition) {
        return await().atMost(Duration.ofMinutes(3)).until(() -> get(id), condition);
    }

    Run awaitState(String id, RunState state) {
        Run run = awaitRun(id, each -> each.getState() == state || each.hasFailure());
        assertThat(run.getState()).as(run.toString()).isEqualTo(state);
        return run;
    }

    /** Uploads a model that has no data files, and returns a reference to it. */
    ModelRef upload(String yaml) {
        return upload(Map.of("model.yaml", yaml.getBytes(StandardCharsets.UTF_8)));
    }

    ModelRef upload(Map<String, byte[]> files) {
        try (Server remote = new Server(server.address(), null, new PrintWriter(new StringWriter()))) {
            return ModelRef.newBuilder()
                    .setHash(remote.upload(files, List.of()))
                    .build();
        }
    }

    static void assertSameFiles(Path actual, Path expected) {
        List<String> names = List.of(actual.toFile().list());
        assertThat(names).containsAnyOf("results.csv", "scorecard.csv");
        // Fetching a run's results gives its tables. Running it gives the report and the list of changes too.
        assertThat(expected.toFile().list())
                .filteredOn(name -> names.contains("report.html") || !name.matches("changes.csv|report.html"))
                .containsExactlyInAnyOrderElementsOf(names);
        for (String name : names) {
            assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
        }
    }

    static void assertRefused(Status.Code code, String message, Runnable call) {
        StatusRuntimeException refusal = catchThrowableOfType(StatusRuntimeException.class, call::run);
        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.getStatus().getCode()).isEqualTo(code);
    }
}
