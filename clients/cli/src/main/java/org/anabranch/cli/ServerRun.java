package org.anabranch.cli;

import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.anabranch.cli.remote.RunText;
import org.anabranch.cli.remote.Server;
import org.anabranch.formats.report.Outline;
import org.anabranch.formats.report.Summary;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.v1.Member;
import org.anabranch.v1.ModelRef;
import org.anabranch.v1.Placement;
import org.anabranch.v1.Run;
import org.anabranch.v1.StartRunRequest;
import org.anabranch.v1.StreamRecordersRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for doing a job on a server, and the doing of it. */
final class ServerRun {
    @Option(
            names = "--server",
            required = true,
            paramLabel = "HOST:PORT",
            description = "Runs it there. The files are the same.")
    private String address = "";

    @Option(
            names = "--placement",
            paramLabel = "stepped|fused",
            description = "stepped, the default, sends each day round the services. fused is much faster.")
    private Placing placing = Placing.STEPPED;

    @Option(names = "--detach", description = "Prints the run's id and returns, leaving it to run.")
    private boolean detach;

    @Option(names = "--paused", description = "The same, but it waits to be stepped or resumed.")
    private boolean paused;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds an access token. Default: the variable ANABRANCH_TOKEN.")
    private @Nullable Path tokenFile;

    /** The values of the placement option. */
    enum Placing {
        STEPPED,
        FUSED
    }

    /** Returns the exit status. */
    int run(Job job, Map<String, byte[]> files, List<String> overrides, Callable<ResultsFolder> destination)
            throws Exception {

        StartRunRequest.Builder request = StartRunRequest.newBuilder()
                .addAllRecord(RecorderName.paths(job.recorders()))
                .setPlacement(placing == Placing.FUSED ? Placement.PLACEMENT_FUSED : Placement.PLACEMENT_STEPPED)
                .setPaused(paused);
        job.members()
                .forEach(member -> request.addMembers(
                        Member.newBuilder().setName(member.name()).addAllOverrides(member.overrides())));
        try (Server server = new Server(address, tokenFile, job.err());
                ResultsFolder folder = detach || paused ? null : destination.call();
                Writer years = folder == null || !job.members().isEmpty()
                        ? Writer.nullWriter()
                        : folder.file(Job.YEARS).openText()) {
            Summary summary = job.members().isEmpty() ? new Summary(job.model(), years, season -> {}) : null;
            if (summary != null) {
                request.addAllAlsoRecord(RecorderName.paths(summary.recorders()))
                        .addAllAlsoRecord(Outline.recorders(job.model()));
            }
            request.setModel(ModelRef.newBuilder()
                    .setHash(server.upload(files, overrides))
                    .addAllOverrides(overrides));
            String id = server.start(request).getId();
            if (folder == null) {
                job.out().println(id);
                return 0;
            }
            job.err().println("Started run " + id + ". It goes on even if this command is stopped.");
            Run ended = follow(server, id, summary, job.model().period().days());
            int status = RunText.reportEnd(ended, server, job.warnings()::add, job.err());
            if (status == 0) {
                server.download(ended, List.of(), folder);
                server.downloadSeasons(ended, folder);
                job.finish(summary, RunText.versions(ended), folder);
            }
            return status;
        }
    }

    private static Run follow(Server server, String id, @Nullable Summary summary, int days) {
        try (RunProgress progress = new RunProgress(days)) {
            if (summary == null) {
                return server.watch(id, run -> {
                    progress.stepTo(run.getDaysDone());
                    return false;
                });
            }
            return server.stream(
                    StreamRecordersRequest.newBuilder()
                            .setRunId(id)
                            .addAllRecord(RecorderName.paths(summary.recorders())),
                    (paths, date, values) -> {
                        summary.add(date, values);
                        progress.step(1);
                    });
        }
    }
}
