package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.anabranch.formats.ModelLoader;
import org.anabranch.studies.scorecard.FindingsTable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small rivers whose expected values were worked out from the published methods. A blank cell is not compared. */
class WorkedCasesTest {
    private static final Path CASES = Path.of("src/test/resources/worked");

    static List<String> cases() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheExpectedValues(String name) throws IOException {
        Run run = new Run(ModelLoader.load(CASES.resolve(name).resolve("model.yaml"), List.of()));
        Path seasons = CASES.resolve(name).resolve("expected-seasons.csv");
        if (Files.exists(seasons)) {
            checkSeasons(run, Files.readAllLines(seasons));
        } else {
            checkDays(run, Files.readAllLines(CASES.resolve(name).resolve("expected.csv")));
        }
    }

    private static void checkSeasons(Run run, List<String> lines) throws IOException {
        StringWriter text = new StringWriter();
        text.write(FindingsTable.SEASONS.headings(false));
        FindingsTable.SEASONS.write("", run.findings, text);
        assertThat(text.toString().lines().map(line -> line.replaceAll("^([^,]*),[^,]*(.*),[^,]*,[^,]*$", "$1$2")))
                .containsExactlyInAnyOrderElementsOf(lines);
    }

    /** A cell may be a range, as in {@code 0..400}. */
    private static void checkDays(Run run, List<String> lines) {
        String[] paths = lines.get(0).split(",");
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            for (int i = 1; i < cells.length; i++) {
                if (!cells[i].isEmpty()) {
                    String[] range = cells[i].split("\\.\\.");
                    assertThat(run.on(cells[0], paths[i]))
                            .as("%s on %s", paths[i], cells[0])
                            .isBetween(
                                    Double.parseDouble(range[0]) - 1e-5,
                                    Double.parseDouble(range[range.length - 1]) + 1e-5);
                }
            }
        }
    }
}
