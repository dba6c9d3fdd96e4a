package org.anabranch.formats.series.layout;

import java.util.Optional;

/** Downloads from the Bureau of Meteorology. */
final class Bom {

    private Bom() {}

    static Optional<Layout> recognise(Preamble preamble) {
        if (preamble.has("#Timestamp")) {
            return Optional.of(PlainTable.of(preamble).called("BoM Water Data Online"));
        }
        return preamble.mentions("Hydrologic Reference Stations")
                ? Optional.of(PlainTable.of(preamble).called("BoM Hydrologic Reference Stations"))
                : Optional.empty();
    }
}
