package org.anabranch.formats.results;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/** A file that appears whole or not at all. It is written under another name, and replaces any earlier one at the end. */
public final class PendingFile implements Closeable {
    private final Path target;
    private final Path temporary;

    PendingFile(Path target) {
        this.target = target;

        temporary = target.resolveSibling("." + target.getFileName() + "."
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        // An interrupted run never reaches close().
        temporary.toFile().deleteOnExit();
    }

    /** Starts the file, or starts it again. */
    public OutputStream open() throws IOException {
        return Files.newOutputStream(temporary);
    }

    public Writer openText() throws IOException {
        return new BufferedWriter(new OutputStreamWriter(open(), StandardCharsets.UTF_8), 1 << 16);
    }

    /** Writes one text from another. */
    public interface Rewriter {
        void copy(BufferedReader in, Writer out) throws IOException;
    }

    /** Replaces what has been written so far. */
    public void rewrite(Rewriter rewriter) throws IOException {
        try (PendingFile next = new PendingFile(temporary)) {
            try (BufferedReader in = Files.newBufferedReader(temporary);
                    Writer out = next.openText()) {
                rewriter.copy(in, out);
            }
            next.commit();
        }
    }

    /** Puts the file in place. Close the writer first. */
    void commit() throws IOException {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(temporary);
    }

    /** Where it is until it is put in place. */
    public Path temporary() {
        return temporary;
    }
}
