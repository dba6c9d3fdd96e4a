package org.anabranch.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.anabranch.formats.ensemble.MembersFile;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.simulation.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MembersFileTest {
    @TempDir
    Path folder;

    private final List<Problem> warnings = new ArrayList<>();

    private List<Variant> read(byte[] bytes) {
        try {
            return MembersFile.read(Files.write(folder.resolve("members.csv"), bytes), warnings::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            member,series.q.scale~dry,0.5~wet,1.5                          | 0
            Climate runs,~Made in March,~,~member,series.q.scale~dry,0.5~wet,1.5 | 0
            sep=;~Member;series.q.scale~dry;0,5~wet;1,5                    | 0
            ,member,series.q.scale,notes~0,dry,0.5,as in 2006~1,wet,1.5,   | 0
            member,series.q.scale~dry,0.5~# wetter,2~wet,1.5~Total,2       | 1
            member,series.q.scale~dry,0.5~wet,1.5~~Average,1~Source: our own guess | 2
            """)
    void titlesNotesAndTotalsAreNotMembers(String file, int warned) {
        assertThat(read(Creek.bytes(file)))
                .containsExactly(
                        new Variant("dry", List.of("series.q.scale=0.5")),
                        new Variant("wet", List.of("series.q.scale=1.5")));
        assertThat(warnings).hasSize(warned).allMatch(warning -> warning.cause().endsWith("left out."));
    }

    @Test
    void aLastRowThatMayBeAMemberIsRunWithAWarning() {
        assertThat(read(Creek.bytes("member,series.q.scale~dry,0.5~wet,1.5~average,1")))
                .hasSize(3);
        assertThat(warnings).singleElement().asString().contains("members.csv:4", "run as a member");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            member,series.q.scale                         | there are no members
            member,series.q.scale~dry,0,5                 | :2: error: the row has 3 fields
            member;series.q.scale~dry;1,500               | could mark decimals or thousands
            series.q.scale,series.q.scale~1,2             | column 2 is repeated
            """)
    void whatCouldBeMisreadIsRefused(String file, String message) {
        assertThatThrownBy(() -> read(Creek.bytes(file))).hasMessageContaining(message);
    }

    @Test
    void damagedFilesGiveOnlyMembersOrClearErrors() {
        List<byte[]> samples = List.of(
                Creek.bytes("Runs~member;series.q.scale;notes~dry;0,5;a b~wet;1.000,5;~~Total;1001~Source: us"),
                Creek.bytes(",network.Dam.target~0,\"{volume: 5}\"~1,\"[1, 2]\""));

        Fuzz.assertOnlyClearErrors(samples, 2000, this::read);
        Fuzz.assertLongRunsEnd(samples, 100, this::read);
    }
}
