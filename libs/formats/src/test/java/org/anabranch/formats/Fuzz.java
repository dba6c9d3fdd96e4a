package org.anabranch.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.RunException;

/** Damages sample files in seeded ways. */
final class Fuzz {
    private static final List<String> PIECES = List.of(
            "\n",
            ",",
            ";",
            "\"",
            "'",
            "#",
            " ",
            "\t",
            "-",
            ":",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "*a",
            "&a ",
            "$",
            "/",
            "0",
            "99999999999",
            "1e999",
            "-1",
            "null",
            "é",
            "EOH",
            ".");

    private Fuzz() {}

    /** Each reading must end in a result or in a problem with a cause and a remedy. Both must happen. */
    static void assertOnlyClearErrors(List<byte[]> samples, int rounds, Consumer<byte[]> reader) {
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++) {
            byte[] bytes = damage(samples.get(seed % samples.size()), new Random(seed * 7919L));
            try {
                reader.accept(bytes);
            } catch (ModelException e) {
                refused++;
                assertThat(e.problems())
                        .isNotEmpty()
                        .allMatch(problem ->
                                !problem.cause().isBlank() && !problem.remedy().isBlank());
            } catch (RunException e) {
                assertThat(e.problem().remedy()).isNotBlank();
            } catch (RuntimeException e) {
                throw new AssertionError("Seed " + seed + " crashed:\n" + new String(bytes, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).isStrictlyBetween(0, rounds);
    }

    private static byte[] damage(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int edits = random.nextInt(1, 4); edits > 0 && text.length() > 0; edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(12));
            switch (random.nextInt(4)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 2 -> text.setCharAt(from, (char) random.nextInt(256));
                default ->
                    text.replace(from, random.nextBoolean() ? from : to, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
