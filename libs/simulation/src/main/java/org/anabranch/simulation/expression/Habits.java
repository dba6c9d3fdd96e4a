package org.anabranch.simulation.expression;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What to write in place of the functions and signs of spreadsheets and other languages. */
final class Habits {
    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("log", "LOG10 for base 10, or LN for the natural logarithm"),
            Map.entry("log2", "LN(x) / LN(2)"),
            Map.entry("pow|power", "x ^ y"),
            Map.entry("avg|mean", "AVERAGE"),
            Map.entry("iif|ifs|ifelse|where", "IF(test, then, else)"),
            Map.entry("floor|rounddown|trunc", "INT, which rounds down"),
            Map.entry("ceil|ceiling|roundup", "-INT(-x)"),
            Map.entry("[vhx]lookup|interp|interpolate|index", "LOOKUP($table, x)"),
            Map.entry("asin|acos|atan", "ARCSIN, ARCCOS or ARCTAN"),
            Map.entry("and|or", "AND and OR between the tests, as in $a > 1 AND $b > 2"),
            Map.entry("month|year|day|today|now", "$Now.Month, $Now.Year or $Now.Day"),
            Map.entry("sign", "P1(x) - N1(x)"),
            Map.entry("std|sd", "STDEV"));
    private static final Map<String, String> SIGNS = Map.of(
            ";", "Separate arguments with commas, and write decimals with a point.",
            "%",
                    "Leave out the sign. A key named percent takes 20 for 20%, and any other 0.2. For a remainder, use MOD(x, y).",
            "=", "Leave out a spreadsheet's opening =, and compare with a single =.",
            "!", "Use <> for unequal, and NOT for the opposite.",
            "&", "Use AND.",
            "[|]", "Use OR.",
            "[\u2018\u2019\u201C\u201D]", "Use straight quotes around the expression, not those of a word processor.",
            "[\u2013\u2212]", "Use a plain - for minus.");

    private Habits() {}

    static Optional<String> forFunction(String name) {
        return find(FUNCTIONS, name.toLowerCase(Locale.ROOT)).map(instead -> "Use " + instead + ".");
    }

    static Optional<String> forSign(String sign) {
        return find(SIGNS, sign);
    }

    private static Optional<String> find(Map<String, String> advice, String written) {
        return advice.entrySet().stream()
                .filter(entry -> written.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findAny();
    }
}
