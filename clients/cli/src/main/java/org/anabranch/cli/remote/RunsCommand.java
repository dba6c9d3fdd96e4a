package org.anabranch.cli.remote;

import java.time.Instant;
import java.util.Locale;
import org.anabranch.v1.ListRunsRequest;
import org.anabranch.v1.ListRunsResponse;
import org.anabranch.v1.Placement;
import org.anabranch.v1.Run;
import picocli.CommandLine.Command;

/** Lists the runs on a server. */
@Command(name = "runs", header = "Lists the runs on a server, newest first.")
public final class RunsCommand extends ServerCommand {
    private static final String ROW = "%-12s  %-9s  %-20s  %-9s  %7s  %-36s  %-7s  %s%n";

    @Override
    int call(Server server) {
        ListRunsResponse page = server.orchestrator().listRuns(ListRunsRequest.getDefaultInstance());
        if (page.getRunsCount() == 0) {
            out().println("There are no runs. Start one with: anabranch run MODEL --server HOST:PORT");
            return 0;
        }
        out().printf(Locale.ROOT, ROW, "Run", "State", "Started", "Placement", "Members", "Done", "Version", "Model");
        page.getRunsList().forEach(this::print);
        while (!page.getNextPageToken().isEmpty()) {
            page = server.orchestrator()
                    .listRuns(ListRunsRequest.newBuilder()
                            .setPageToken(page.getNextPageToken())
                            .build());
            page.getRunsList().forEach(this::print);
        }
        return 0;
    }

    private void print(Run run) {
        out().printf(
                        Locale.ROOT,
                        ROW,
                        run.getId(),
                        run.getQueued() ? "queued" : RunText.state(run),
                        Instant.ofEpochSecond(run.getStarted().getSeconds()),
                        run.getPlacement() == Placement.PLACEMENT_FUSED ? "fused" : "stepped",
                        Math.max(1, run.getMembers()),
                        RunText.progress(run),
                        RunText.versions(run),
                        run.getModelName().isEmpty() ? run.getModel().getHash().substring(0, 12) : run.getModelName());
    }
}
