package org.anabranch.formats;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.recording.Recording;

/** A creek whose flow is a series, and a gauge below it. In the file's text, ~ ends a line. */
record Creek(Model model) {
    private static final String MODEL = """
            format: 1
            series:
              q: {file: f}
            network:
              Creek: {type: inflow, flow: {series: q}, to: End}
              End: {type: gauge}
            """;

    static Creek of(String file, String... overrides) {
        return of(bytes(file), overrides);
    }

    static Creek of(byte[] file, String... overrides) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("model.yaml", bytes(MODEL));
        files.put("f", file);
        return new Creek(ModelLoader.inMemory(files).load(List.of(overrides)));
    }

    static byte[] bytes(String text) {
        return text.replace("~", "\n").getBytes(StandardCharsets.UTF_8);
    }

    double[] flows() {
        return recorded("End/downstreamFlow");
    }

    double[] recorded(String path) {
        Simulation simulation = new Simulation(model);
        Recording recording = simulation.recording(List.of(model.catalogue().get(path)));
        double[] values = new double[model.period().days()];
        for (int day = 0; day < values.length; day++) {
            simulation.step();
            values[day] = recording.read()[0];
        }
        return values;
    }

    List<String> codes() {
        return model.warnings().stream().map(Problem::code).toList();
    }
}
