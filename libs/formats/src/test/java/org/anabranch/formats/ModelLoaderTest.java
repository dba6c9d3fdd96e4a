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
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void readsUnicode(String charset, boolean marked) throws IOException {
        assertThat(flows(load(
                        ((marked ? "\uFEFF" : "") + "date,débit\n2000-01-01,7\n").getBytes(charset),
                        "series.q.column=débit")))
                .containsExactly(7.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,q~01/02/2000,1                       | flows.csv:2: error: "01/02/2000" under date is not a date
            date,q~2001-02-29,1                       | flows.csv:2: error: "2001-02-29"
            date,q~2000-01-01,1,5                     | flows.csv:2: error: the row has 3 fields
            date;q~2000-01-01;1,5                     | flows.csv:2: error: "1,5" under q is not a number
            date,q~2000-01-01,5d                      | is not a number
            date,q~2000-01-01,1~2000-01-01,1          | flows.csv:3: error: 2000-01-01 is already on line 2
            2000-01-01,1~2000-01-02,1                 | not a row of headings
            date,q~                                   | no days in it
            date,a,b~2000-01-01,1,2                   | has several columns
            date,q~2000-01-01,1~2000-01-04,1          | no value on 2 days of the run: 2000-01-02 to 2000-01-03
            date,q~2000-01-01,-9999~2000-01-02,1      | no value on 1 day of the run: 2000-01-01
            """)
    void refusesWhatItCouldMisread(String csv, String message) {
        assertThatThrownBy(() -> flows(csv)).isInstanceOf(ModelException.class).hasMessageContaining(message);
    }

    @Test
    void refusesALegacyCodePageAtItsLine() {
        assertThatThrownBy(() -> load("date,q\n# é\n".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("flows.csv:2", "UTF-8");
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
            format=2                     | later version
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
                "format: 1\nnetwork:\n\tA: {}",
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
