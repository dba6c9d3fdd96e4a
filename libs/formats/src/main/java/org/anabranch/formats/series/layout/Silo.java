package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;
import org.anabranch.formats.series.units.StatedUnit;

/** SILO's daily climate, as CSV or as fixed text. */
final class Silo {
    private static final String DEPTH = "daily_rain|evap_[a-z_]+|et_[a-z_]+";

    private Silo() {}

    static Optional<Layout> recognise(Preamble preamble) {
        Layout table = PlainTable.of(preamble);
        if (table.hasHeading("Date2")) {
            return Optional.of(table.called("SILO fixed text").withNotes(List.of()));
        }
        return table.headings().stream()
                        .anyMatch(heading -> heading.name().matches(DEPTH)
                                || (heading.name().endsWith("_source") && table.hasHeading("YYYY-MM-DD")))
                ? Optional.of(table.called(table.hasHeading("YYYY-MM-DD") ? "SILO CSV" : table.name())
                        .withUnits(heading -> heading.name().matches(DEPTH)
                                        && heading.ownUnit().isEmpty()
                                ? StatedUnit.labelled("mm", "SILO's name for it")
                                : null))
                : Optional.empty();
    }
}
