package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Tells layouts apart by content. To add one, write its class and name it here. */
public final class Layouts {
    private static final List<Function<Preamble, Optional<Layout>>> KNOWN = List.of(
            SourceResults::recognise,
            Iqqm::recognise,
            Hydstra::recognise,
            Nrfa::recognise,
            Bom::recognise,
            Grdc::recognise,
            Silo::recognise,
            Apsim::recognise,
            Usgs::recognise,
            Gkd::recognise);

    private Layouts() {}

    public static Layout of(Preamble preamble) {
        return KNOWN.stream()
                .flatMap(known -> known.apply(preamble).stream())
                .findFirst()
                .orElseGet(() -> PlainTable.of(preamble));
    }
}
