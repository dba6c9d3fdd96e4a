package org.anabranch.platform;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** A thread that does something again and again until it is closed. A fault is logged once, and it carries on. */
public final class Loop implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Loop.class);

    private final Thread thread;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile boolean closed;

    /** One turn of a loop. */
    public interface Turn {
        void take() throws Exception;
    }

    public Loop(String name, Duration pause, Turn turn) {
        thread = new Thread(() -> repeat(name, pause, turn), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    private void repeat(String name, Duration pause, Turn turn) {
        String lastFault = "";
        while (!closed) {
            try {
                turn.take();
                lastFault = "";
            } catch (Exception | OutOfMemoryError e) {
                if (!closed && !reasonOf(e).equals(lastFault)) {
                    LOG.warnf("%s failed, and will try again: %s", name, reasonOf(e));
                    LOG.debug(name, e);
                }
                lastFault = reasonOf(e);
            }
            try {
                if (wakeUps.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    /** Cuts the pause short. */
    public void wake() {
        wakeUps.release();
    }

    /** The innermost cause of a fault, for a person to read. */
    public static String reasonOf(Throwable fault) {
        Throwable cause = fault.getCause();
        return cause != null ? reasonOf(cause) : Objects.requireNonNullElse(fault.getMessage(), fault.toString());
    }

    /** Waits a little for the turn to end. It is not interrupted, since that would close H2's file. */
    @Override
    public void close() {
        closed = true;
        wake();
        try {
            thread.join(3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
