package org.anabranch.formats;

import static java.util.Objects.requireNonNull;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anabranch.formats.series.CsvSeries;
import org.anabranch.formats.series.SeriesUnits;
import org.anabranch.formats.text.TextFile;
import org.anabranch.formats.yaml.Binder;
import org.anabranch.formats.yaml.Node;
import org.anabranch.formats.yaml.Overrides;
import org.anabranch.formats.yaml.YamlReader;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.time.TimeSeries;
import org.jspecify.annotations.Nullable;

/**
 * Loads a model, from disk or from files in memory. One loader can make many variants of its model, from any thread,
 * and they share its data.
 */
public final class ModelLoader {
    private final String modelFile;
    private final Source source;
    private final Map<String, byte[]> filesRead = new LinkedHashMap<>();
    private final Map<Column, TimeSeries> columnsRead = new HashMap<>();
    private final Problems syntaxProblems = new Problems();
    private @Nullable Node root;

    /** Where the files are. Each is asked for by its name as written, and {@code at} is where that is. */
    private interface Source {
        byte[] read(String name, Place at);

        /** What to call a file in messages. */
        String label(String name, Place at);
    }

    private record Column(String file, @Nullable String heading) {
        static Column of(SeriesDefinition series) {
            return new Column(series.file(), series.column());
        }
    }

    private ModelLoader(String modelFile, Source source) {
        this.modelFile = modelFile;
        this.source = source;
    }

    /**
     * Loads and compiles a model.
     *
     * @param overrides changes to make to it, each written {@code key.path=value}
     * @throws ModelException with every error in the model and its data
     */
    public static Model load(Path file, List<String> overrides) {
        return onDisk(file).load(overrides);
    }

    public static ModelLoader onDisk(Path file) {
        return new ModelLoader(String.valueOf(file.getFileName()), new Source() {
            @Override
            public byte[] read(String name, Place at) {
                return TextFile.bytesOf(resolve(file, name, at), at);
            }

            @Override
            public String label(String name, Place at) {
                return resolve(file, name, at).toString();
            }
        });
    }

    /** The first of the files is the model. It can read the others, by their names, and nothing else. */
    public static ModelLoader inMemory(Map<String, byte[]> files) {
        return new ModelLoader(files.keySet().iterator().next(), new Source() {
            @Override
            public String label(String name, Place at) {
                return name;
            }

            @Override
            public byte[] read(String name, Place at) {
                byte[] bytes = files.get(name);
                if (bytes == null) {
                    throw new ModelException(
                            at,
                            "no file named " + name + " came with the model.",
                            "Upload it too, under exactly that name.");
                }
                return bytes;
            }
        });
    }

    /** Where a file that a model names lies on disk. */
    public static Path resolve(Path modelFile, String name, Place at) {
        try {
            return modelFile.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new ModelException(at, "this cannot be the name of a file here.", "Rename the file.");
        }
    }

    /** Compiles the model with some changes, or throws a {@link ModelException} with every error. */
    public Model load(List<String> overrides) {
        Problems problems = new Problems();
        Node changed = root(problems);
        for (String override : overrides) {
            changed = Overrides.apply(changed, override, problems);
        }
        ModelDefinition definition = Binder.bindModel(changed, modelLabel(), problems);
        return Model.compile(definition, series(definition, problems), problems);
    }

    /** The files that have been read so far, by their names as written, with the model first. */
    public synchronized Map<String, byte[]> filesRead() {
        return new LinkedHashMap<>(filesRead);
    }

    private String modelLabel() {
        return source.label(modelFile, Place.of(modelFile, 0));
    }

    private synchronized Node root(Problems problems) {
        if (root == null) {
            root = YamlReader.read(text(modelFile, Place.of(modelLabel(), 0)), modelLabel(), syntaxProblems);
        }
        syntaxProblems.errors().forEach(problems::add);
        return root;
    }

    private synchronized Map<String, TimeSeries> series(ModelDefinition model, Problems problems) {
        Map<String, Map<String, SeriesDefinition>> unread = new LinkedHashMap<>();
        model.series().forEach((name, series) -> {
            if (!columnsRead.containsKey(Column.of(series))) {
                unread.computeIfAbsent(series.file(), file -> new LinkedHashMap<>())
                        .put(name, series);
            }
        });
        unread.forEach((file, wanted) -> readColumns(file, wanted, problems));
        Map<String, TimeSeries> data = new HashMap<>();
        model.series().forEach((name, series) -> {
            double factor = SeriesUnits.factor(series, problems);
            TimeSeries column = columnsRead.get(Column.of(series));
            if (column != null) {
                data.put(name, column.times(Double.isNaN(factor) ? 1 : factor));
            }
        });
        return data;
    }

    private void readColumns(String file, Map<String, SeriesDefinition> wanted, Problems problems) {
        Place at = wanted.values().iterator().next().at().key("file");
        try {
            CsvSeries.read(text(file, at), source.label(file, at), wanted, problems)
                    .forEach((name, column) -> columnsRead.put(Column.of(requireNonNull(wanted.get(name))), column));
        } catch (ModelException e) {
            e.problems().forEach(problems::add);
        }
    }

    private String text(String name, Place at) {
        return TextFile.decode(
                filesRead.computeIfAbsent(name, unused -> source.read(name, at)), source.label(name, at));
    }
}
