package org.anabranch.formats.results;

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
    private final Map<Path, PendingFile> pending = new LinkedHashMap<>();

    /** Finds out before a run, not after it, whether results can be put there without harming any of its inputs. */
    public ResultsFolder(Path folder, List<Path> inputs) throws IOException {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw unusable(folder);
        }
        for (ResultTable table : List.of(ResultTable.of(List.of()), ResultTable.percentiles())) {
            Path target = folder.resolve(table.fileName());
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

    public PendingFile create(ResultTable table) {
        return pending.computeIfAbsent(folder.resolve(table.fileName()), PendingFile::new);
    }

    /** Puts the files in place, and returns them. Close their streams first. */
    public List<Path> commit() throws IOException {
        for (PendingFile file : pending.values()) {
            file.commit();
        }
        return List.copyOf(pending.keySet());
    }

    @Override
    public void close() throws IOException {
        for (PendingFile file : pending.values()) {
            file.close();
        }
    }
}
