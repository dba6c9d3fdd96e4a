package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.formats.series.dates.DateColumns;
import org.anabranch.formats.text.Cells;

/** The rows above a table's first day, with that day and the place of its date. */
public record Preamble(List<Cells> above, Cells firstDay, DateColumns dates) {
    /** The last row whose first cell is this, in any letter case. */
    Optional<Cells> find(String firstCell) {
        Pattern pattern = Pattern.compile(firstCell, Pattern.CASE_INSENSITIVE);
        return above.stream()
                .filter(row -> pattern.matcher(row.get(0)).matches())
                .reduce((first, last) -> last);
    }

    boolean has(String... firstCells) {
        return Stream.of(firstCells).allMatch(each -> find(each).isPresent());
    }

    boolean mentions(String words) {
        return above.stream().anyMatch(row -> row.text().contains(words));
    }

    /** Without headings, the columns after the date are called 1, 2 and so on. */
    List<Heading> numbered() {
        int start = dates.end();
        int values = firstDay.get(start).matches("\\d\\d?:\\d\\d(:\\d\\d)?") ? start + 1 : start;
        return IntStream.range(0, Math.max(firstDay.size(), values + 1))
                .mapToObj(i -> Heading.of(i, i < start ? "date" : i < values ? "time" : String.valueOf(i - values + 1)))
                .toList();
    }
}
