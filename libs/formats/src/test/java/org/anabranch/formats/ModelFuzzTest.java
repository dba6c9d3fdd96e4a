package org.anabranch.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.anabranch.simulation.engine.Simulation;
import org.junit.jupiter.api.Test;

class ModelFuzzTest {
    private static final Path ROOT = Path.of(System.getProperty("anabranch.root"));

    private static void run(byte[] model) {
        Simulation simulation =
                new Simulation(ModelLoader.inMemory(Map.of("model.yaml", model)).load(List.of()));
        for (int day = 0; day < 5 && !simulation.isFinished(); day++) {
            simulation.step();
        }
    }

    @Test
    void damagedModelsGiveOnlyResultsOrClearErrors() throws IOException {
        List<byte[]> samples = new ArrayList<>();
        for (String example : List.of("cotter", "shared-river")) {
            samples.add(Files.readString(ROOT.resolve("examples/" + example + "/model.yaml"))
                    .replaceAll("#.*", "")
                    .replaceAll("(?m)^series:\n(  .*\n)+", "")
                    .replaceAll("\\{series: \\w+}|\\$(north|south|creek|rain|pet)\\b", "5")
                    .getBytes(StandardCharsets.UTF_8));
        }
        Fuzz.assertOnlyClearErrors(samples, 1500, ModelFuzzTest::run);
        Fuzz.assertLongRunsEnd(samples, 200, ModelFuzzTest::run);
    }

    @Test
    void damagedExpressionsGiveOnlyResultsOrClearErrors() {
        byte[] expression =
                "IF($Now.Month >= 7 AND NOT $f ~= 2, LOOKUP($t, -1.5e2 ^ 2), /* c */ MAX(1, MOD($f, 3)) / 4)"
                        .getBytes(StandardCharsets.UTF_8);
        Fuzz.assertOnlyClearErrors(List.of(expression), 3000, ModelFuzzTest::evaluate);
        Fuzz.assertLongRunsEnd(List.of(expression), 150, ModelFuzzTest::evaluate);
    }

    private static void evaluate(byte[] bytes) {
        run("""
                format: 1
                period: {start: 2000-06-30, end: 2000-07-01}
                tables: {t: [[0, 0], [1, 1]]}
                network: {A: {type: inflow, flow: $f}}
                functions: {f: '%s'}
                """.formatted(new String(bytes, StandardCharsets.ISO_8859_1).replace("'", "''"))
                .getBytes(StandardCharsets.UTF_8));
    }
}
