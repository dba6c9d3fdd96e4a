package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.anabranch.formats.series.units.StatedUnit;
import org.anabranch.formats.series.units.UnitSearch;
import org.jspecify.annotations.Nullable;

/** The US Geological Survey's tables, in its RDB layout or saved by its scripts. A heading has the code of its parameter, which fixes the unit. */
final class Usgs {
    private static final Pattern CODE = Pattern.compile("(?<!\\d)(\\d{5})_(?:\\d{5}|\\p{L}+)$");
    private static final Map<String, String> UNITS = Map.of(
            "00060", "cfs", "00061", "cfs", "72137", "cfs", "30208", "m3/s", "00054", "acre-ft", "00065", "ft", "00062",
            "ft", "00045", "in", "00010", "°C");

    private Usgs() {}

    static Optional<Layout> recognise(Preamble preamble) {
        Layout table = PlainTable.of(preamble);
        if (!table.hasHeading("agency_cd") && !table.hasHeading("site_no")) {
            return Optional.empty();
        }
        return Optional.of(table.called("USGS RDB")
                .withGaps("Ice", "Eqp", "Ssn", "Dis", "Bkw", "Mnt", "Rat", "Fld", "Pr", "Tst", "***")
                .withUnits(heading -> unitOf(heading, table))
                .withNotes(List.of()));
    }

    /** For another code, the note that describes it has the unit. */
    private static @Nullable StatedUnit unitOf(Heading heading, Layout table) {
        Matcher code = CODE.matcher(heading.name());
        if (!code.find()) {
            return table.unitOf(heading).orElse(null);
        }
        String unit = UNITS.get(code.group(1));
        return unit != null
                ? new StatedUnit(unit, "its parameter code " + code.group(1), false)
                : UnitSearch.inNotes(
                                table.notes().stream()
                                        .filter(note -> note.text().contains(code.group(1)))
                                        .toList(),
                                heading.name())
                        .orElse(null);
    }
}
