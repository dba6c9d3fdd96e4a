package org.anabranch.formats.series.layout;

import java.util.Optional;
import org.anabranch.formats.series.units.StatedUnit;

/** IQQM's listing of one series. */
final class Iqqm {

    private Iqqm() {}

    static Optional<Layout> recognise(Preamble preamble) {
        return preamble.find("Units:?.*")
                .filter(row -> preamble.has("Title:.*", "Site:?", "Type:?"))
                .map(row -> new Layout("IQQM listing", preamble.numbered())
                        .withDayFirst()
                        .withUnits(heading -> StatedUnit.labelled(
                                row.text().replaceFirst("(?i)Units\\s*:?", "").strip(),
                                "the note on line " + row.line())));
    }
}
