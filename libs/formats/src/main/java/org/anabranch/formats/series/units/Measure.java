package org.anabranch.formats.series.units;

/** What a unit measures out, before any "per day". Volumes and flows are in ML and ML/d, and lengths in mm. */
enum Measure {
    MEGALITRE(Kind.VOLUME, 1, "ml|mega lit(re|er)s?"),
    GIGALITRE(Kind.VOLUME, 1000, "gl|giga lit(re|er)s?|hm\\^?3|mm\\^?3|mcm"),
    CUBIC_METRE(Kind.VOLUME, 0.001, "m(\\^|\\*\\*)?3|kl|kilo lit(re|er)s?|cu(bic)? m(et(re|er)s?)?|met(re|er)s? cubed"),
    LITRE(Kind.VOLUME, 1e-6, "l|lit(re|er)s?"),
    ACRE_FOOT(Kind.VOLUME, 1.23348183754752, "ac(re)? f(ee|oo)?t|af"),
    THOUSAND_ACRE_FEET(Kind.VOLUME, 1233.48183754752, "[tk]af"),
    MILLION_ACRE_FEET(Kind.VOLUME, 1233481.83754752, "maf"),
    CUBIC_FOOT(Kind.VOLUME, 28.316846592e-6, "(ft|feet)(\\^|\\*\\*)?3|cu(bic)? f(ee|oo)?t"),
    US_GALLON(Kind.VOLUME, 3.785411784e-6, "(us )?gal(lon)?s?"),
    MILLION_US_GALLONS(Kind.VOLUME, 3.785411784, "m gal"),
    IMPERIAL_GALLON(Kind.VOLUME, 4.54609e-6, "(imp(erial)?|uk) gal(lon)?s?"),
    CUMEC(Kind.FLOW, 86.4, "cumecs?|cms"),
    CUSEC(Kind.FLOW, 86.4 * 0.3048 * 0.3048 * 0.3048, "cfs( days?)?|cusecs?|ft3/s|second f(ee|oo)t|sfd|dsf"),
    THOUSAND_CUSECS(Kind.FLOW, 2446.5755455488, "kcfs"),
    MILLION_GALLONS_A_DAY(Kind.FLOW, 3.785411784, "mgd"),
    GALLON_A_MINUTE(Kind.FLOW, 1440 * 3.785411784e-6, "gpm"),
    GALLON_A_DAY(Kind.FLOW, 3.785411784e-6, "gpd"),
    MILLIMETRE(Kind.LENGTH, 1, "mm|milli met(re|er)s?"),
    CENTIMETRE(Kind.LENGTH, 10, "cm|centi met(re|er)s?"),
    METRE(Kind.LENGTH, 1000, "(m|met(re|er)s?)( (ahd|a?msl|asl|aod|nh?n))?"),
    INCH(Kind.LENGTH, 25.4, "in|inch(es)?"),
    FOOT(Kind.LENGTH, 304.8, "ft|f(ee|oo)t");

    /** A flow has its time in its name. */
    enum Kind {
        VOLUME,
        FLOW,
        LENGTH
    }

    /** What may stand between the words of a unit. Scripts put these in place of spaces and signs. */
    static final String GAP = "[\\s_.·*-]{0,3}";

    final Kind kind;
    final double size;
    final String spellings;

    Measure(Kind kind, double size, String spellings) {
        this.kind = kind;
        this.size = size;
        this.spellings = spellings.replace(" ", GAP);
    }
}
