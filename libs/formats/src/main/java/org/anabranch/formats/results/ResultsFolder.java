package org.anabranch.formats.results;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;

/** The folder that results go to. Its files are replaced together, and only when all have been written. */
public final class ResultsFolder implements Closeable {

    private final Path folder;
    private final Map<String, PendingFile> pending = new LinkedHashMap<>();

    /** Finds out before a run, not after it, whether files of these names can be put there without harming its inputs. */
    public ResultsFolder(Path folder, List<String> names, List<Path> inputs) throws IOException {
        this(folder, names, inputs, Place.of("--out", 0));
    }

    /** Likewise for one file, which is named at a place. */
    public static ResultsFolder forFile(Path file, Place at, List<Path> inputs) throws IOException {
        Path whole = file.toAbsolutePath();
        return new ResultsFolder(
                Objects.requireNonNullElse(whole.getParent(), whole),
                List.of(String.valueOf(whole.getFileName())),
                inputs,
                at);
    }

    private ResultsFolder(Path folder, List<String> names, List<Path> inputs, Place option) throws IOException {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw unusable(folder, option);
        }
        for (String name : names) {
            Path target = folder.resolve(name);
            if (Files.isDirectory(target) || !Files.isWritable(folder)) {
                throw unusable(target, option);
            }
            for (Path input : inputs) {
                if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
                    throw new ModelException(
                            option, target + " is one of the model's inputs.", "Choose another place for it.");
                }
            }
        }
    }

    private static ModelException unusable(Path path, Place option) {
        return new ModelException(option, "cannot write " + path + ".", "Choose a folder that you can write to.");
    }

    public PendingFile file(String name) {
        return pending.computeIfAbsent(name, unused -> new PendingFile(folder.resolve(name)));
    }

    public void write(String name, CharSequence text) throws IOException {
        try (Writer out = file(name).openText()) {
            out.append(text);
        }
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
        List<Path> files =
                pending.keySet().stream().map(folder::resolve).sorted().toList();
        pending.clear();
        return files;
    }

    @Override
    public void close() throws IOException {
        for (PendingFile file : pending.values()) {
            file.close();
        }
    }
}
