package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.anabranch.formats.ModelLoader;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.state.Snapshot;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots that a release wrote must open in every later one. Never write these files again: add others beside them. */
class StoredSnapshotsTest {
    private static final Path STORED = Path.of("src/test/resources/snapshots");

    @ParameterizedTest
    @ValueSource(strings = {"1/unowned", "1/owned"})
    void aStoredRunCarriesOnAsAnUnbrokenOneDoes(String name) throws IOException {
        Model model = ModelLoader.load(STORED.resolve(name + ".yaml"), List.of());
        Simulation restored;
        try (InputStream stored = new GZIPInputStream(Files.newInputStream(STORED.resolve(name + ".gz")))) {
            restored = Simulation.restore(model, Snapshot.fromBytes(stored.readAllBytes()));
        }
        assertThat(restored.date()).hasToString("2003-12-05");

        Run unbroken = new Run(model);
        List<RecorderName> recorders = model.catalogue().all();
        Recording recording = restored.recording(recorders);
        while (!restored.isFinished()) {
            restored.step();
            String date = restored.date().toString();
            double[] expected = recorders.stream()
                    .mapToDouble(recorder -> unbroken.on(date, recorder.path()))
                    .toArray();
            assertThat(recording.read()).as(date).containsExactly(expected);
        }
    }
}
