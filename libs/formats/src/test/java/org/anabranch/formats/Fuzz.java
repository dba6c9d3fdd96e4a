package org.anabranch.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.RunException;
import org.junit.jupiter.api.Assertions;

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

    /** Thousands of times as long as a reading takes. */
    private static final Duration HANG = Duration.ofSeconds(Integer.getInteger("hang", 60));

    private Fuzz() {}

    /** Each reading must end in a result or in a problem with a cause and a remedy. Both must happen. */
    static void assertOnlyClearErrors(List<byte[]> samples, int rounds, Consumer<byte[]> reader) {
        assertThat(refusals(samples, rounds, Fuzz::damage, reader)).isStrictlyBetween(0, rounds);
    }

    /** Repeats a few characters thousands of times, which is what overflows a stack or sends a pattern back and forth. */
    static void assertLongRunsEnd(List<byte[]> samples, int rounds, Consumer<byte[]> reader) {
        assertThat(refusals(samples, rounds, Fuzz::stretch, reader)).isPositive();
    }

    private static int refusals(
            List<byte[]> samples, int rounds, BiFunction<byte[], Random, byte[]> change, Consumer<byte[]> reader) {
        int refused = 0;
        for (int seed = 0; seed < rounds * Integer.getInteger("fuzz", 1); seed++) {
            byte[] bytes = change.apply(samples.get(seed % samples.size()), new Random(seed * 7919L));
            String label =
                    "Seed " + seed + ":\n" + new String(bytes, 0, Math.min(bytes.length, 3000), StandardCharsets.UTF_8);
            refused += Assertions.assertTimeoutPreemptively(HANG, () -> isRefused(bytes, reader, label), label) ? 1 : 0;
        }
        return refused / Integer.getInteger("fuzz", 1);
    }

    private static boolean isRefused(byte[] bytes, Consumer<byte[]> reader, String label) {
        try {
            reader.accept(bytes);
        } catch (ModelException e) {
            assertThat(e.problems())
                    .isNotEmpty()
                    .allMatch(problem ->
                            !problem.cause().isBlank() && !problem.remedy().isBlank());
            return true;
        } catch (RunException e) {
            assertThat(e.problem().remedy()).isNotBlank();
        } catch (RuntimeException | StackOverflowError e) {
            throw new AssertionError(label, e);
        }
        return false;
    }

    private static byte[] stretch(byte[] sample, Random random) {
        String text = new String(sample, StandardCharsets.ISO_8859_1);
        int from = random.nextInt(text.length());
        String piece = text.substring(from, Math.min(text.length(), from + random.nextInt(1, 6)));
        return (text.substring(0, from) + piece.repeat(20_000) + text.substring(from))
                .getBytes(StandardCharsets.ISO_8859_1);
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
