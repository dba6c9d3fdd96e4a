package org.anabranch.cli.remote;

import org.anabranch.v1.CancelRunRequest;
import org.anabranch.v1.PauseRunRequest;
import org.anabranch.v1.ResumeRunRequest;
import org.anabranch.v1.Run;
import org.anabranch.v1.RunState;
import org.anabranch.v1.StepRunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that changes the state of one run. */
public abstract class ControlCommand extends ServerCommand {
    @Parameters(index = "0", paramLabel = "RUN", description = "The id of the run.")
    String runId = "";

    abstract Run change(Server server);

    @Override
    final int call(Server server) {
        Run run = change(server);
        if (run.hasFailure()) {
            return RunText.reportEnd(run, server, err()::println, err());
        }
        out().println(run.getState() == RunState.RUN_STATE_DELETED ? "Run " + runId + ": deleted." : RunText.line(run));
        return 0;
    }

    /** Pauses a run. */
    @Command(name = "pause", header = "Stops a run at its latest stored day.")
    public static final class Pause extends ControlCommand {
        @Override
        Run change(Server server) {
            return server.orchestrator()
                    .pauseRun(PauseRunRequest.newBuilder().setRunId(runId).build())
                    .getRun();
        }
    }

    /** Steps a run. */
    @Command(name = "step", header = "Lets a paused run do some more days, and waits for them.")
    public static final class Step extends ControlCommand {
        @Option(names = "--days", paramLabel = "N", description = "How many. Default: 1.")
        private int days = 1;

        @Override
        Run change(Server server) {
            server.orchestrator()
                    .stepRun(StepRunRequest.newBuilder()
                            .setRunId(runId)
                            .setDays(days)
                            .build());
            return server.watch(runId, run -> run.getState() != RunState.RUN_STATE_RUNNING);
        }
    }

    /** Resumes a run. */
    @Command(name = "resume", header = "Lets a paused run go on to its end.")
    public static final class Resume extends ControlCommand {
        @Override
        Run change(Server server) {
            return server.orchestrator()
                    .resumeRun(ResumeRunRequest.newBuilder().setRunId(runId).build())
                    .getRun();
        }
    }

    /** Cancels a run. */
    @Command(name = "cancel", header = "Ends a run, and keeps its results so far.")
    public static final class Cancel extends ControlCommand {
        @Override
        Run change(Server server) {
            return server.orchestrator()
                    .cancelRun(CancelRunRequest.newBuilder().setRunId(runId).build())
                    .getRun();
        }
    }

    /** Deletes a run. */
    @Command(name = "delete", header = "Removes a run and its results from a server.")
    public static final class Delete extends ControlCommand {
        @Override
        Run change(Server server) {
            server.delete(runId);
            return Run.newBuilder().setState(RunState.RUN_STATE_DELETED).build();
        }
    }
}
