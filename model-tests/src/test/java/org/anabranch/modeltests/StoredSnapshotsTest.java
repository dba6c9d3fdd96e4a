package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.anabranch.formats.ModelLoader;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.state.Snapshot;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Snapshots that a release wrote must open in every later one. Never write these files again: add others beside them.
 *
 * <p>A later release may order differently, so it is held to the water that was stored, and not to the old results. Each
 * CSV file has the volumes that the writing release closed that day with.
 */
class StoredSnapshotsTest {
    private static final Path STORED = Path.of("src/test/resources/snapshots");

    @ParameterizedTest
    @CsvSource({"1, unowned", "1, owned", "2, unowned", "2, owned"})
    void aStoredRunCarriesOnWithTheWaterThatItHeld(String format, String river) throws IOException {
        Model model = ModelLoader.load(STORED.resolve("1/" + river + ".yaml"), List.of());
        Path folder = STORED.resolve(format);
        Simulation restored;
        try (InputStream stored = new GZIPInputStream(Files.newInputStream(folder.resolve(river + ".gz")))) {
            restored = Simulation.restore(model, Snapshot.fromBytes(stored.readAllBytes()));
        }
        assertThat(restored.date()).hasToString("2003-12-05");
        Map<String, Double> held = new HashMap<>();
        Files.readAllLines(folder.resolve(river + ".csv")).stream()
                .map(line -> line.split(",", -1))
                .forEach(cells -> held.put(cells[0], Double.valueOf(cells[1])));
        assertThat(held).hasSizeGreaterThan(5);

        List<RecorderName> recorders = model.catalogue().all();
        Recording recording = restored.recording(recorders);
        while (!restored.isFinished()) {
            restored.step();
            double[] values = recording.read();
            Map<String, Double> today = new HashMap<>();
            for (int i = 0; i < values.length; i++) {
                today.put(recorders.get(i).path(), values[i]);
            }
            held.replaceAll((element, volume) -> volume + netInflow(today, element));
            held.forEach((element, volume) -> assertThat(today.get(element + "/volume"))
                    .as("%s on %s", element, restored.date())
                    .isCloseTo(volume, within(1e-5)));
        }
    }

    private static double netInflow(Map<String, Double> today, String element) {
        double net = 0;
        for (String flux : List.of("upstreamFlow", "rainfall")) {
            net += today.getOrDefault(element + "/" + flux, 0.0);
        }
        for (String flux : List.of("downstreamFlow", "evaporation", "seepage", "loss")) {
            net -= today.getOrDefault(element + "/" + flux, 0.0);
        }
        return net;
    }
}
