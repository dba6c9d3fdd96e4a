package org.anabranch.formats.series;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a file says of one column.
 *
 * @param aliases the other names that it can be chosen by
 * @param units as written, or empty if the file does not say
 */
record Heading(int index, String name, List<String> aliases, String units) {
    private static final Pattern BRACKETS = Pattern.compile("(.*?)[\\s_]*[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Pattern QUALITY =
            Pattern.compile("(?i)(bureau ?)?q(ual(ity)?)?[ _]?(code|flag)?|.*[ _]qual(ity)?([ _]code)?");
    private static final Pattern ABOUT_VALUES = Pattern.compile(
            "(?i)interpolation type|.*_source|metadata|(station|site|gauge)([ _]?(id|no|number|name))?|latitude|longitude|time|day|date2|notes?|comments?");
    private static final Pattern UNIT_AT_END =
            Pattern.compile("(?i)^(.+?)[\\s_,]+(cumecs|cfs|mld|m3s|[a-z³23]{1,3}/[a-z]{1,3})$");

    /** Units in brackets are taken if they are known, or are a rate and so cannot be a remark. */
    static Heading of(int index, String name) {
        for (Pattern form : List.of(BRACKETS, UNIT_AT_END)) {
            Matcher parts = form.matcher(name.length() > 500 ? "" : name);
            while (parts.find()) {
                if (SeriesUnit.named(parts.group(2)).isPresent()
                        || (form.equals(BRACKETS) && parts.group(2).matches("\\S+/\\S+"))) {
                    return new Heading(index, name, List.of(parts.group(1)), parts.group(2));
                }
            }
        }
        return new Heading(index, name, List.of(), "");
    }

    Heading withUnits(String written) {
        return written.isEmpty() ? this : new Heading(index, name, aliases, written);
    }

    Heading alsoCalled(String... names) {
        return new Heading(
                index, name, Stream.concat(aliases.stream(), Stream.of(names)).toList(), units);
    }

    boolean isQuality() {
        return QUALITY.matcher(name).matches() && !name.equalsIgnoreCase("q");
    }

    /** Whether it could be what someone who names no column wants. */
    boolean holdsValues() {
        return !isQuality() && !ABOUT_VALUES.matcher(name).matches();
    }

    /** Whatever the letter case and the spaces. */
    boolean answersTo(String wanted) {
        return Stream.concat(Stream.of(name), aliases.stream())
                .anyMatch(each -> plain(each).equals(plain(wanted)));
    }

    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_]+|^'", "");
    }
}
