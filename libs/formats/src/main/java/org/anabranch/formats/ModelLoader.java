package org.anabranch.formats;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anabranch.formats.series.CsvSeries;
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

/** Loads a model file and the series that it names. */
public final class ModelLoader {

    private ModelLoader() {}

    /**
     * Loads and compiles a model.
     *
     * @param overrides changes to make to it, each written {@code key.path=value}
     * @throws ModelException with every error in the model and its data
     */
    public static Model load(Path file, List<String> overrides) {
        Problems problems = new Problems();
        String text = TextFile.read(file, Place.of(file.toString(), 0));
        Node root = YamlReader.read(text, file.toString(), problems);
        for (String override : overrides) {
            root = Overrides.apply(root, override, problems);
        }
        ModelDefinition definition = Binder.bindModel(root, file.toString(), problems);
        return Model.compile(definition, readSeries(file, definition, problems), problems);
    }

    /** The data files that a model reads. */
    public static List<Path> dataFiles(Path file, Model model) {
        return model.definition().series().values().stream()
                .map(series -> resolve(file, series))
                .distinct()
                .toList();
    }

    private static Map<String, TimeSeries> readSeries(Path modelFile, ModelDefinition model, Problems problems) {
        Map<String, Map<String, SeriesDefinition>> byFile = new LinkedHashMap<>();
        model.series()
                .forEach((name, series) -> byFile.computeIfAbsent(series.file(), file -> new LinkedHashMap<>())
                        .put(name, series));
        Map<String, TimeSeries> data = new HashMap<>();
        for (Map<String, SeriesDefinition> wanted : byFile.values()) {
            SeriesDefinition first = wanted.values().iterator().next();
            try {
                Path file = resolve(modelFile, first);
                String text = TextFile.read(file, first.at().key("file"));
                data.putAll(CsvSeries.read(text, file.toString(), wanted, problems));
            } catch (ModelException e) {
                e.problems().forEach(problems::add);
            }
        }
        return data;
    }

    private static Path resolve(Path modelFile, SeriesDefinition series) {
        try {
            return modelFile.resolveSibling(series.file().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new ModelException(
                    series.at().key("file"), "this cannot be the name of a file here.", "Rename the file.");
        }
    }
}
