package org.anabranch.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelLoaderTest {
    private static final String MODEL = """
            format: 1
            series:
              q: {file: flows.csv}
            network:
              St. Creek: {type: inflow, flow: {series: q}, to: No}
              No: {type: loss, table: [[0, 0], [10, 0]]}
            """;

    @TempDir
    Path folder;

    private Model load(byte[] data, String... overrides) throws IOException {
        Files.writeString(folder.resolve("model.yaml"), MODEL);
        Files.write(folder.resolve("flows.csv"), data);
        return ModelLoader.load(folder.resolve("model.yaml"), List.of(overrides));
    }

    private List<Double> flows(String csv, String... overrides) throws IOException {
        return flows(load(csv.replace("~", "\n").getBytes(StandardCharsets.UTF_8), overrides));
    }

    private static List<Double> flows(Model model) {
        Simulation simulation = new Simulation(model);
        Recording recording = simulation.recording(List.of(model.catalogue().get("No/downstreamFlow")));
        List<Double> flows = new ArrayList<>();
        while (!simulation.isFinished()) {
            simulation.step();
            flows.add(recording.read()[0]);
        }
        return flows;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,q~2000-01-01,1.5~2000-01-02,2~",
                "# a note~~ Date , q ,,~2000/1/1, 1.5 ,,~,,,~2000/1/2,2",
                "q;DATE\r~2;2000-01-02 00:00\r~1.5;2000-01-01 00:00\r~",
                "day\tq\r\"2000-01-01\"\t\"1.5\"\r2000-01-02\t2e0"
            })
    void readsATableAsPeopleSaveIt(String csv) throws IOException {
        assertThat(flows(csv)).containsExactly(1.5, 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,q~2000-01-01,1~2000-01-04,1          | no value on 2 days of the run: 2000-01-02 to 2000-01-03
            date,q~2000-01-01,-9999~2000-01-02,1      | no value on 1 day of the run: 2000-01-01
            date,q (mm)~2000-01-01,1                  | is in mm, but is used for flow
            date,q (barrels/d)~2000-01-01,1           | "barrels/d" of flows.csv are not known
            """)
    void refusesGapsAndWrongUnits(String csv, String message) {
        assertThatThrownBy(() -> flows(csv)).isInstanceOf(ModelException.class).hasMessageContaining(message);
    }

    @Test
    void unitsComeFromTheFileAndMustAgreeWithTheModel() throws IOException {
        assertThat(flows("date,q (GL/day)~2000-01-01,2")).containsExactly(2000.0);
        assertThat(flows("date,q (GL/day)~2000-01-01,2", "series.q.units=none")).containsExactly(2.0);
        assertThatThrownBy(() -> flows("date,q (GL/day)~2000-01-01,2", "series.q.units=ML/d"))
                .hasMessageContaining("says ML/d, but flows.csv says GL/day");
    }

    @Test
    void rainInMetresBecomesMillimetres() throws IOException {
        String lake =
                "{type: storage, fullSupplyVolume: 9, initialVolume: 9, dimensions: [[0, 0, 1], [1, 9, 1]], rainfall: {series: q}, to: No}";
        assertThat(flows("date,rain (m)~2000-01-01,0.004", "network.St. Creek=" + lake))
                .containsExactly(4.0);
    }

    @Test
    void aModelMayHaveTabsOldLineEndsAndACodePage() {
        byte[] text =
                "format: 1\rperiod: {start: 2000-01-01, end: 2000-01-01}\rnetwork:\r\tRivière:\r\t\ttype:\tinflow\r\t\tflow: 1\t# ML/d"
                        .getBytes(StandardCharsets.ISO_8859_1);
        Model model = ModelLoader.inMemory(Map.of("m", text)).load(List.of());
        assertThat(model.elements()).containsExactly("Rivière");
        assertThat(model.warnings()).singleElement().asString().contains("Windows-1252");
    }

    @ParameterizedTest
    @CsvSource({"zero,0,0", "hold,3,3", "interpolate,5,7"})
    void fillsGapsOnlyByARuleAndSaysSo(String rule, double second, double third) throws IOException {
        Model model = load(
                "date,q\n2000-01-01,3\n2000-01-02,\n2000-01-04,9\n".getBytes(StandardCharsets.UTF_8),
                "series.q.gaps=" + rule);
        assertThat(flows(model)).containsExactly(3.0, second, third, 9.0);
        assertThat(model.warnings()).singleElement().asString().contains("2 days");
    }

    @Test
    void dataMustCoverThePeriodButMayHaveGapsOutsideIt() throws IOException {
        String csv = "date,q~2000-01-01,~2000-01-02,4~";
        assertThat(flows(csv, "period.start=2000-01-02")).containsExactly(4.0);
        assertThatThrownBy(() -> flows(csv, "period={start: 2000-01-02, end: 2000-01-03}"))
                .hasMessageContaining("2000-01-03");
    }

    @Test
    void convertsUnitsAndScales() throws IOException {
        assertThat(flows("date,q~2000-01-01,2", "series.q.units=m3/s", "series.q.scale=0.5"))
                .containsExactly(86.4);
    }

    @Test
    void overridesReachNamesWithDotsAndListItems() throws IOException {
        assertThat(flows("date,q~2000-01-01,2", "network.St. Creek.flow=10", "network.No.table.2.2=4"))
                .containsExactly(6.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            network.Noo.to=X             | Did you mean "No"
            network.No.tabel=1           | --set: error: network.No.tabel: there is no such key
            network.No.table.3=[1, 1]    | from 1 to 2
            network.No.table=            | this key is missing
            format.x=1                   | cannot be set inside
            format                       | not a key and a value
            format=2 | later version
            period.end=22222-01-01 | longer than 20000 years
            """)
    void aWrongOverrideIsAnError(String override, String message) {
        assertThatThrownBy(() -> flows("date,q~2000-01-01,2", override)).hasMessageContaining(message);
    }

    @Test
    void brokenAndBoundlessYamlIsRefused() throws IOException {
        String aliases = IntStream.range(1, 12)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
        Map<String, String> messages = Map.of(
                "",
                "not a model",
                "format: 1\nnetwork:\n \tA: {}",
                ":3: error: this is not valid YAML",
                "format: 1\n---\nformat: 1",
                "second document",
                "a: " + "[".repeat(9999),
                "nested more than",
                "a: &a [*a]",
                "no anchor",
                aliases,
                "aliases expand");
        for (Map.Entry<String, String> entry : messages.entrySet()) {
            Path file = Files.writeString(folder.resolve("bad.yaml"), entry.getKey());
            assertThatThrownBy(() -> ModelLoader.load(file, List.of())).hasMessageContaining(entry.getValue());
        }
    }
}
