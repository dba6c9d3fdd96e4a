package org.anabranch.formats.series.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anabranch.formats.series.units.StatedUnit;
import org.anabranch.formats.text.Cells;

/** Source's .res.csv. Its markers are looked for, since a file that has been through a spreadsheet may have a wrong count. */
final class SourceResults {

    private SourceResults() {}

    static Optional<Layout> recognise(Preamble preamble) {
        if (!preamble.has("EOC", "EOH")) {
            return Optional.empty();
        }
        List<Cells> above = preamble.above();
        int start = above.indexOf(preamble.find("EOC").orElseThrow());
        int end = Math.max(1, above.indexOf(preamble.find("EOH").orElseThrow()));
        Map<String, Cells> attributes = new HashMap<>();
        above.subList(Math.min(start, end), end).stream()
                .filter(row -> row.size() > 1)
                .forEach(row -> attributes.put(row.get(0), row));
        String version = preamble.find("File version")
                .map(row -> ", version " + row.get(1))
                .orElse("");
        return Optional.of(new Layout(
                        "Source results" + version,
                        Heading.allIn(above.get(end - 1)).stream()
                                .map(heading -> described(heading, attributes))
                                .toList())
                .withGaps(preamble.find("Missing data value")
                        .map(row -> row.get(1))
                        .orElse("")));
    }

    private static Heading described(Heading heading, Map<String, Cells> attributes) {
        Cells own = attributes.get(
                heading.name().contains(">")
                        ? heading.name().replaceFirst(">.*", "")
                        : String.valueOf(heading.index()));
        return own == null || heading.index() == 0
                ? heading
                : heading.withUnit(StatedUnit.labelled(own.get(1), "its attributes on line " + own.line()))
                        .alsoCalled(own.get(5), own.get(6), heading.name().replaceFirst("^\\d+>", ""));
    }
}
