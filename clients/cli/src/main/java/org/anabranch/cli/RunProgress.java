package org.anabranch.cli;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only in a terminal, and only once the work has gone on for a second. */
final class RunProgress implements AutoCloseable, DoubleConsumer {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);
    private static final int WIDTH = 78;

    /** Set by the launcher, since Java cannot tell whether standard error is a terminal. */
    private final boolean inTerminal = Boolean.getBoolean("anabranch.terminal");

    private final long started = System.nanoTime();
    private final String things;
    private final int total;
    private @Nullable ProgressBar bar;

    RunProgress(String things, int total) {
        this.things = things;
        this.total = total;
    }

    /** Takes the share that is done. */
    @Override
    public void accept(double share) {
        long done = Math.round(share * total);
        if (bar != null) {
            bar.stepTo(done);
        } else if (inTerminal && System.nanoTime() - started > PATIENCE) {
            bar = new ProgressBarBuilder()
                    .setTaskName(things)
                    .setInitialMax(total)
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
