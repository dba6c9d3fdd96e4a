package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;

/** APSIM's .met files, which are dated by the year and the day of the year. Their constants have units that are not the table's. */
final class Apsim {

    private Apsim() {}

    static Optional<Layout> recognise(Preamble preamble) {
        return preamble.find("\\[.*weather.*]")
                .map(section -> PlainTable.of(preamble).called("APSIM .met").withNotes(List.of()));
    }
}
