package org.anabranch.formats.series.units;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A unit that a series can be in. A volume in a day is the same as a daily rate.
 *
 * @param factor to ML or ML/d or, for a length, to mm or mm/d
 */
record SeriesUnit(double factor, boolean isLength, Time time) {
    private static final String GAP = Measure.GAP;
    private static final String MANY =
            "(?:x ?)?(?:10\\^?[36]|1e\\+?0?[36]|1,?000(?:,?000)?s?|'?000s?|0\\.1)|thousands?|millions?";
    private static final String TIMES = "seconds?|secs?|s|hours?|hr|h|days?|dy|d|months?|mon|mth";

    /** A multiple, a measure, and a time. Without a "per", min is short for minimum. */
    static final String FORM = "(?:(?<many>" + MANY + ")(?: of)?" + GAP + ")?(?<measure>"
            + Stream.of(Measure.values()).map(measure -> measure.spellings).collect(Collectors.joining("|"))
            + ")(?:" + GAP + "(?:(?:/|per|pro|p|a)" + GAP + "(?<per>minutes?|min|" + TIMES + ")|(?<times>" + TIMES
            + ")(?:\\^?[-\u2212_.]1)?))?";

    private static final Pattern WHOLE = Pattern.compile(FORM, Pattern.CASE_INSENSITIVE);

    /** "ML x 1000" is not among these, since it is written both for thousands of ML and for thousandths. */
    private static final Pattern MANY_LAST =
            Pattern.compile("^(.{1,40}?),? (?:in )?(thousands|millions|'000s?|(?:1,?)?000s)$");

    /** Those of things that are not water, which expressions may read as they are. */
    private static final Pattern OTHER = Pattern.compile(
            "(?i)(°|o|deg(rees?)?[ _]?)?(c|f|k|celsius)|%|percent|[hk]?pa|mb(ar)?|[mk]?[jw]/m\\^?2.*|[uµμmd]s/c?m|[muµμ]g/l|ppm|ec|ntu|ph|k?m/[sh]|k?m\\^?2|ha|[$€£](/.*)?|-|days?|[mg]wh?");

    /** Whether it says what time it is for. */
    enum Time {
        NONE,
        DAY,
        MONTH
    }

    static Optional<SeriesUnit> named(String written) {
        Matcher parts = WHOLE.matcher(MANY_LAST.matcher(plain(written)).replaceFirst("$2 $1"));
        if (!parts.matches()) {
            return Optional.empty();
        }
        Measure measure = Stream.of(Measure.values())
                .filter(each -> parts.group("measure").matches(each.spellings))
                .findFirst()
                .orElseThrow();
        String time =
                Objects.requireNonNullElse(parts.group("per"), Objects.requireNonNullElse(parts.group("times"), ""));
        int inADay = time.startsWith("s") ? 86_400 : time.startsWith("mi") ? 1440 : time.startsWith("h") ? 24 : 1;
        if (measure.kind == Measure.Kind.FLOW ? !time.isEmpty() : measure.kind == Measure.Kind.LENGTH && inADay > 1) {
            return Optional.empty();
        }
        return Optional.of(new SeriesUnit(
                BigDecimal.valueOf(measure.size)
                        .multiply(BigDecimal.valueOf(inADay))
                        .multiply(multiple(parts.group("many")))
                        .doubleValue(),
                measure.kind == Measure.Kind.LENGTH,
                time.matches("mo.*|mth")
                        ? Time.MONTH
                        : time.isEmpty() && measure.kind != Measure.Kind.FLOW ? Time.NONE : Time.DAY));
    }

    private static BigDecimal multiple(@Nullable String many) {
        int power = many == null ? 0 : many.endsWith("0.1") ? -1 : many.matches(".*6|million.*|.*000,?000s?") ? 6 : 3;
        return BigDecimal.ONE.scaleByPowerOfTen(power);
    }

    static boolean isNotOfWater(String written) {
        return OTHER.matcher(plain(written)).matches();
    }

    /** A raised three that was lost with its encoding can only have been one. */
    static String plain(String written) {
        return Normalizer.normalize(written, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=\\bm)[?\uFFFD](?=/)", "3")
                .strip();
    }

    boolean isSameSizeAs(SeriesUnit other) {
        return isLength == other.isLength && Math.abs(factor / other.factor - 1) < 1e-9;
    }
}
