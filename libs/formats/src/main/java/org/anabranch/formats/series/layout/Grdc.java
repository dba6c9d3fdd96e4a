package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;
import org.anabranch.formats.text.Cells;

/** Station files of the Global Runoff Data Centre. Of their many notes with units, one is about the table. */
final class Grdc {

    private Grdc() {}

    static Optional<Layout> recognise(Preamble preamble) {
        if (!preamble.mentions("GRDC")) {
            return Optional.empty();
        }
        List<Cells> units = preamble.above().stream()
                .filter(row -> row.text().matches("(?i)#\\s*Unit\\b.*"))
                .toList();
        return units.isEmpty()
                ? Optional.empty()
                : Optional.of(PlainTable.of(preamble).called("GRDC").withNotes(units));
    }
}
