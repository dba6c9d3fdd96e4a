package org.anabranch.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.anabranch.formats.results.Block;
import org.anabranch.formats.results.CsvResults;

/** Writes each block of results on another thread, while the next is being simulated. */
final class BlockWriter implements Closeable {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final List<CsvResults> files;
    private Future<?> latest = CompletableFuture.completedFuture(null);

    BlockWriter(List<CsvResults> files) {
        this.files = files;
    }

    /** Waits for the block before, so that no more than two are ever held. */
    void write(Block block) throws IOException {
        awaitLatest();
        latest = thread.submit(() -> {
            for (CsvResults file : files) {
                file.write(block);
            }
            return block;
        });
    }

    private void awaitLatest() throws IOException {
        try {
            latest.get();
        } catch (ExecutionException e) {
            // So that closing does not throw it again.
            latest = CompletableFuture.completedFuture(null);
            Throwable cause = requireNonNull(e.getCause());
            Throwables.throwIfInstanceOf(cause, IOException.class);
            Throwables.throwIfUnchecked(cause);
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("The run was interrupted.", e);
        }
    }

    @Override
    public void close() throws IOException {
        thread.shutdown();
        awaitLatest();
    }
}
