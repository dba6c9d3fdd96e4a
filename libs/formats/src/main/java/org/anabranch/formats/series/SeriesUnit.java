package org.anabranch.formats.series;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The units that a series can be in, with the factor to ML or to mm. A volume in a day is the same as a daily rate. */
enum SeriesUnit {
    MEGALITRES("ML/d", "(ml|megalit(re|er)s?)(/d)?|mld", false, 1),
    GIGALITRES("GL/d", "(gl|gigalit(re|er)s?)(/d)?", false, 1000),
    CUBIC_METRES("m3/d", "(m3|kl|cubicmet(re|er)s?)(/d)?", false, 0.001),
    CUMECS("m3/s", "(m3|cubicmet(re|er)s?)/s|m3s|cumecs?", false, 86.4),
    LITRES_A_SECOND("L/s", "l/s", false, 0.0864),
    CUBIC_FEET_A_SECOND("cfs", "cfs|cusecs?|ft3/s", false, 86.4 * 0.3048 * 0.3048 * 0.3048),
    MILLIMETRES("mm", "(mm|millimet(re|er)s?)(/d)?", true, 1),
    METRES("m", "(m|met(re|er)s?)(/d|ahd)?", true, 1000);

    final String symbol;
    final boolean isLength;
    final double factor;
    private final String spellings;

    SeriesUnit(String symbol, String spellings, boolean isLength, double factor) {
        this.symbol = symbol;
        this.spellings = spellings;
        this.isLength = isLength;
        this.factor = factor;
    }

    static Optional<SeriesUnit> named(String written) {
        String plain = written.toLowerCase(Locale.ROOT)
                .replace("³", "3")
                .replaceAll("[. ](d|day|s)\\^?-1$", "/$1")
                .replace(" per ", "/")
                .replaceAll("[\\s^]", "")
                .replaceAll("/(day|dy)$", "/d")
                .replaceAll("/sec(ond)?$", "/s");
        return Stream.of(values()).filter(unit -> plain.matches(unit.spellings)).findFirst();
    }
}
