package org.anabranch.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.apache.commons.io.input.SequenceReader;

/** A table in text. It is read in one pass, in which its first lines show what separates its fields. */
final class TextSheet implements Sheet {
    private static final String SEPARATORS = "\t;,|" + CsvText.SPACES;
    private static final int ROWS_SAMPLED = 40;
    private static final int MOST_CHARACTERS_SAMPLED = 32 << 20;

    private final TextFile text;
    private final Kind kind;
    private char separator = ',';

    TextSheet(TextFile text, Kind kind) {
        this.text = text;
        this.kind = kind;
    }

    @Override
    public void forEachRow(Predicate<Cells> reader) {
        try (BufferedReader in = text.open()) {
            String head = findSeparator(in);
            CsvText.forEachRow(
                    new BufferedReader(new SequenceReader(new StringReader(head), in)), text.file(), separator, reader);
        } catch (IOException | UncheckedIOException e) {
            throw text.file().unreadable(e);
        }
    }

    @Override
    public boolean keepsBlanks() {
        return separator != CsvText.SPACES;
    }

    @Override
    public Optional<Problem> encodingWarning() {
        return text.encodingWarning(Place.of(text.file().label(), 0));
    }

    /** Chooses the separator that first gives several typical rows. Returns the lines that it read. */
    private String findSeparator(BufferedReader in) throws IOException {
        StringBuilder head = new StringBuilder();
        int[] rows = new int[SEPARATORS.length()];
        for (int count = 0;
                count < Kind.MOST_ROWS_ABOVE
                        && IntStream.of(rows).sum() < ROWS_SAMPLED
                        && head.length() < MOST_CHARACTERS_SAMPLED;
                count++) {
            String line = in.readLine();
            if (line == null) {
                break;
            }
            head.append(line).append('\n');
            String start = line.substring(0, Math.min(line.length(), 400)).replace("\"", "");
            Arrays.setAll(rows, i -> rows[i] + (isTypical(start, SEPARATORS.charAt(i)) ? 1 : 0));
        }
        // Spaces are the last resort, since they also stand between a date and its time.
        int spaced = rows.length - 1;
        int best = IntStream.range(0, spaced)
                .boxed()
                .max(Comparator.comparingInt(i -> rows[i]))
                .orElseThrow();
        separator = 2 * rows[best] < rows[spaced] ? CsvText.SPACES : rows[best] > 0 ? SEPARATORS.charAt(best) : ',';
        return head.toString();
    }

    private boolean isTypical(String line, char candidate) {
        String[] cells = candidate != CsvText.SPACES
                ? line.split("\\" + candidate, -1)
                : kind.maybeSpaced() ? line.strip().split("\\s+", -1) : new String[0];
        return cells.length > 1 && kind.isTypicalRow().test(Cells.of(0, List.of(cells)));
    }
}
