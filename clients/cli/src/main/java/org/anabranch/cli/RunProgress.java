package org.anabranch.cli;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only in a terminal, and only once a run has gone on for a second. */
final class RunProgress implements AutoCloseable {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);
    private static final int WIDTH = 78;

    /** Set by the launcher, since Java cannot tell whether standard error is a terminal. */
    private final boolean inTerminal = Boolean.getBoolean("anabranch.terminal");

    private final long started = System.nanoTime();
    private final int days;
    private int done;
    private @Nullable ProgressBar bar;

    RunProgress(int days) {
        this.days = days;
    }

    void step(int more) {
        stepTo(done + more);
    }

    void stepTo(int day) {
        done = day;
        if (bar != null) {
            bar.stepTo(day);
        } else if (inTerminal && System.nanoTime() - started > PATIENCE) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Days")
                    .setInitialMax(days)
                    .startsFrom(done, Duration.ofNanos(PATIENCE))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .clearDisplayOnFinish()
                    .build();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
