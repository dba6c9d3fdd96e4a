package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;

/** Downloads from Bavaria's Gewässerkundlicher Dienst. The unit is in the title, just above the headings. */
final class Gkd {

    private Gkd() {}

    static Optional<Layout> recognise(Preamble preamble) {
        return preamble.find("Tageswerte.*|Monatswerte.*")
                .filter(title -> preamble.has("Messstellen-N.*"))
                .map(title -> PlainTable.of(preamble)
                        .called("Bavarian GKD")
                        .withNotes(List.of(title))
                        .withDayFirst());
    }
}
