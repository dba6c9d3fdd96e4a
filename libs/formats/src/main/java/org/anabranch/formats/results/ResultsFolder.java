package org.anabranch.formats.results;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;

/** The folder that results go to. Its files are replaced together, and only when all have been written. */
public final class ResultsFolder implements Closeable {
    private static final Place OPTION = Place.of("--out", 0);

    private final Path folder;
    private final Map<String, PendingFile> pending = new LinkedHashMap<>();

    /** Finds out before a run, not after it, whether files of these names can be put there without harming its inputs. */
    public ResultsFolder(Path folder, List<String> names, List<Path> inputs) throws IOException {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw unusable(folder);
        }
        for (String name : names) {
            Path target = folder.resolve(name);
            if (Files.isDirectory(target) || !Files.isWritable(folder)) {
                throw unusable(target);
            }
            for (Path input : inputs) {
                if (Files.exists(target) && Files.isSameFile(input, target)) {
                    throw new ModelException(
                            OPTION, target + " is one of the model's inputs.", "Choose another folder.");
                }
            }
        }
    }

    private static ModelException unusable(Path path) {
        return new ModelException(OPTION, "cannot write " + path + ".", "Choose a folder that you can write to.");
    }

    public PendingFile file(String name) {
        return pending.computeIfAbsent(name, unused -> new PendingFile(folder.resolve(name)));
    }

    /** Drops a file that was only a step toward another. */
    public void discard(String name) throws IOException {
        requireNonNull(pending.remove(name)).close();
    }

    /** Puts the files in place, and returns them. Close their streams first. */
    public List<Path> commit() throws IOException {
        for (PendingFile file : pending.values()) {
            file.commit();
        }
        return pending.keySet().stream().map(folder::resolve).sorted().toList();
    }

    @Override
    public void close() throws IOException {
        for (PendingFile file : pending.values()) {
            file.close();
        }
    }
}
