package org.anabranch.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.anabranch.formats.ensemble.MembersFile;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.series.SeriesColumn;
import org.anabranch.formats.series.SeriesFile;
import org.anabranch.formats.text.InputFile;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.time.TimeSeries;
import org.anabranch.simulation.time.Today;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands after a unit, beside the days or below them counts as much as what stands above. */
class NotesAroundTheTableTest {

    private static SeriesColumn read(String text, String column, SeriesDefinition.Monthly monthly) {
        SeriesDefinition series = new SeriesDefinition(
                Place.of("model.yaml", 1), "f", null, column, null, null, null, 1, null, null, monthly, true);
        return SeriesFile.read(
                        InputFile.inMemory("f", text.replace("~", "\n").getBytes(StandardCharsets.UTF_8)),
                        List.of(series))
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Date,Flow (cfs x 1000)~DAYS                     | not understood
            Date,Flow (ML) x1000~DAYS                       | not understood
            Units: m3/s x 10~Date,Flow~DAYS                 | not understood
            Date,Flow (ML 000s)~DAYS                        | multiplies by 1000 to
            Date,Flow (acre-feet in thousands)~DAYS         | multiplies by 1233.48184 to
            Flows in acre-feet (thousands)~Date,Flow~DAYS   | multiplies by 1233.48184 to
            Converted from cfs~Date,Flow~DAYS               | not understood
            Converted from cfs to m3/s~Date,Flow~DAYS       | multiplies by 86.4 to
            Date,Flow~DAYS~~Note: flows are in m3/s         | multiplies by 86.4 to
            Date,Qm3s~DAYS                                  | multiplies by 86.4 to
            """)
    void aUnitIsUsedWholeOrSaidNotToBeUnderstood(String text, String said) {
        assertThat(read(text.replace("DAYS", "2001-01-13,12.5~2001-01-14,13"), null, null)
                        .unit()
                        .describe())
                .contains(said);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Flow,Quality~2001-01-13,12,1,Qualities:~2001-01-14,0,201,1 - Good~2001-01-15,14,1,201 - Data not recorded",
                "Date,Flow,Quality~2001-01-13,12,1~2001-01-14,0,201~2001-01-15,14,1~~Qualities:~201 - Data not recorded",
                "Date,Flow,Quality~2001-01-13,12,Good~2001-01-14,0,No data~2001-01-15,14,Good",
                "Date,Flow~2001-01-13,12~2001-01-14,9.96921e36~2001-01-15,14",
                "Date,Flow~2001-01-13,12~2001-01-14,-5~2001-01-15,14~Missing values are -5"
            })
    void aDayWithNoReadingIsMissing(String text) {
        TimeSeries values = read(text, "Flow", null).data().values();
        assertThat(values.daysIn(values.period()).mapToDouble(values::on)).containsExactly(12.0, Double.NaN, 14.0);
    }

    @Test
    void aMonthlyTableOfWaterYearsNamesBothYears() {
        TimeSeries values = read(
                        "Year,Jul,Aug,Sep,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun~2000/01,1,2,3,4,5,6,7,8,9,10,11,12",
                        null,
                        SeriesDefinition.Monthly.RATES)
                .data()
                .values();
        assertThat(values.period()).hasToString("2000-07-01 to 2001-06-30");
        assertThat(values.on(Today.dayOf(LocalDate.of(2001, 1, 1)))).isEqualTo(7);
    }

    @Test
    void membersThatMayBeMisreadAreWarnedOf(@TempDir Path folder) throws IOException {
        List<Problem> warnings = new ArrayList<>();
        Path file = Files.writeString(folder.resolve("m.csv"), "Name;network.In.flow\ndry;900\n#2;950\nwet;1.200\n");
        assertThat(MembersFile.read(file, warnings::add))
                .extracting(Variant::name)
                .containsExactly("dry", "wet");
        assertThat(warnings)
                .extracting(warning -> warning.line() + " " + warning.code())
                .containsExactly("3 notAMember", "4 commaInNumber");
    }
}
