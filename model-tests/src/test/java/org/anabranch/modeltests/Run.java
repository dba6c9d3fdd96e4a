package org.anabranch.modeltests;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.anabranch.formats.ModelLoader;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.time.Today;
import org.anabranch.studies.scorecard.Findings;
import org.anabranch.studies.scorecard.Scorer;
import org.anabranch.studies.scorecard.SeasonRow;

/** A finished run of a small model, with every recorder kept. */
final class Run {
    /** A dam that is never short of water or outlet capacity. Add {@code to} and a closing brace. */
    static final String DAM = "{type: storage, fullSupplyVolume: 1000000, initialVolume: 500000";

    final Model model;
    final Simulation simulation;
    final Findings findings;
    private final Map<String, double[]> results = new LinkedHashMap<>();

    Run(Model model) {
        this(model, path -> true);
    }

    /** Keeps only some recorders, which is much quicker. */
    Run(Model model, Predicate<String> kept) {
        this.model = model;
        simulation = new Simulation(model);
        List<RecorderName> names = model.catalogue().all().stream()
                .filter(name -> kept.test(name.path()))
                .toList();
        names.forEach(name -> results.put(name.path(), new double[model.period().days()]));
        double[][] columns = results.values().toArray(double[][]::new);
        Recording recording = simulation.recording(names);
        Scorer scorer = new Scorer(model, simulation);
        for (int day = 0; !simulation.isFinished(); day++) {
            simulation.step();
            scorer.closeDay();
            double[] values = recording.read();
            for (int i = 0; i < values.length; i++) {
                columns[i][day] = values[i];
            }
        }
        findings = scorer.take();
    }

    /** Runs a model for so many days from 1 July 2000. */
    static Run of(int days, String yaml) {
        return from("2000-07-01", days, yaml);
    }

    static Run from(String start, int days, String yaml) {
        return new Run(load(
                "period: {start: " + start + ", end: " + LocalDate.parse(start).plusDays(days - 1) + "}\n" + yaml));
    }

    /** Loads a model. The format is added, and {@code DAM(...)} stands for an ample dam with those further keys. */
    static Model load(String yaml) {
        return loader(yaml, Map.of()).load(List.of());
    }

    static ModelLoader loader(String yaml, Map<String, String> data) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(
                "model.yaml",
                ("format: 1\n" + yaml.replaceAll("DAM\\((.*)\\)", DAM + ", $1}")).getBytes(StandardCharsets.UTF_8));
        data.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        return ModelLoader.inMemory(files);
    }

    /** A value that is each of these in turn from 1 July, and zero on all other days. */
    static String july(double... values) {
        double[] year = new double[366];
        System.arraycopy(values, 0, year, LocalDate.of(2000, 7, 1).getDayOfYear() - 1, values.length);
        return "{daily: " + Arrays.toString(year) + "}";
    }

    Set<String> paths() {
        return results.keySet();
    }

    double[] get(String path) {
        return requireNonNull(results.get(path), () -> "No recorder named " + path);
    }

    double on(String date, String path) {
        return get(path)[Today.dayOf(LocalDate.parse(date)) - model.period().firstDay()];
    }

    double total(String path) {
        return Arrays.stream(get(path)).sum();
    }

    double score(String path) {
        return requireNonNull(findings.scorecard().byPath().get(path), path);
    }

    /** The rows of seasons.csv. */
    List<SeasonRow> seasons() {
        return findings.seasons();
    }

    /** The values that are not zero, in order. */
    double[] events(String path) {
        return Arrays.stream(get(path)).filter(value -> value != 0).toArray();
    }

    /** Checks a recorder on every day. */
    Run expect(String path, double... values) {
        assertThat(get(path)).as(path).containsExactly(values, within(1e-6));
        return this;
    }
}
