package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;
import org.anabranch.formats.series.units.StatedUnit;
import org.anabranch.formats.text.Cells;

/** Downloads from the UK's National River Flow Archive. Notes have three parts, there are no headings, and a flag follows some values. */
final class Nrfa {

    private Nrfa() {}

    static Optional<Layout> recognise(Preamble preamble) {
        if (!preamble.has("dataType", "station")) {
            return Optional.empty();
        }
        Heading values = Heading.of(
                        1, fact(preamble, "name").map(row -> row.get(2)).orElse("Value"))
                .alsoCalled(
                        "1",
                        "Value",
                        fact(preamble, "parameter").map(row -> row.get(2)).orElse("Value"),
                        preamble.above().get(preamble.above().size() - 1).get(1))
                .withUnit(fact(preamble, "units")
                        .map(row -> new StatedUnit(row.get(2), "the note on line " + row.line(), false))
                        .orElse(null));
        return Optional.of(
                new Layout("UK NRFA", List.of(Heading.of(0, "date"), values, Heading.of(2, "Flag"))).withDayFirst());
    }

    private static Optional<Cells> fact(Preamble preamble, String name) {
        return preamble.above().stream()
                .filter(row -> row.get(0).equals("dataType") && row.get(1).equals(name))
                .findFirst();
    }
}
