package org.anabranch.simulation.plausibility;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.problem.Warning;

/** Finds a number that a comma has split in two, in a list or among the arguments of a function. */
public final class Commas {
    private static final String START = "(?<![\\w.$])";
    private static final Pattern THOUSANDS =
            Pattern.compile(START + "[1-9]\\d{0,2}(?:,\\d{3}){1,4}(?:\\.\\d+)?(?![\\w.])");
    private static final Pattern DECIMAL = Pattern.compile("(?<![\\w.$,])\\d+,\\d+(?=,\\s|\\s*$)");
    /** Nobody starts a number of its own with these. */
    private static final Pattern LEADING_ZERO = Pattern.compile(",0\\d\\d(?!\\d)");

    private static final Pattern TAKES_ANY_NUMBER = Pattern.compile("(?i)(sum|average|median|count|stdev|lookup)$");
    private static final Pattern EXTREME = Pattern.compile("(?i)(min|max)$");

    private Commas() {}

    /** A list must be checked as it is read, since only then are its spaces known. */
    public static void check(String text, Place at, Problems problems) {
        splitNumber(text)
                .ifPresent(number -> problems.warning(
                        Warning.COMMA_IN_NUMBER,
                        at,
                        "the comma in " + number + " splits it, so it is read as "
                                + String.join(
                                        " and ",
                                        Stream.of(number.split(","))
                                                .map(part -> Spelling.number(Double.parseDouble(part)))
                                                .toList())
                                + ".",
                        remedyFor(number) + " If they are separate numbers, put a space after the comma."));
    }

    /** What to do about a text that could not be read, if it has a number with a comma in it. */
    public static Optional<String> remedy(String text) {
        return splitNumber(text)
                .or(() -> first(THOUSANDS, text))
                .or(() -> first(DECIMAL, text))
                .map(Commas::remedyFor);
    }

    private static String remedyFor(String number) {
        return THOUSANDS.matcher(number).matches()
                ? "Write " + number.replace(",", "") + ", with no thousands comma."
                : "Write " + number.replace(',', '.') + ", with a decimal point.";
    }

    /** Each pair of brackets is judged by its own commas, and not by those within it. */
    private static Optional<String> splitNumber(String text) {
        Deque<StringBuilder> outer = new ArrayDeque<>();
        StringBuilder items = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter == '(' || letter == '[') {
                outer.push(items);
                items = new StringBuilder();
            } else if ((letter == ')' || letter == ']') && !outer.isEmpty()) {
                StringBuilder before = outer.pop();
                Optional<String> found = among(
                        items.toString(),
                        letter == ']',
                        before.substring(Math.max(0, before.length() - 12)).strip());
                if (found.isPresent()) {
                    return found;
                }
                items = before.append('x');
            } else {
                items.append(letter);
            }
        }
        return Optional.empty();
    }

    /** Commas with no space after them are usual where none has one. They stand out where others do. */
    private static Optional<String> among(String items, boolean isList, String function) {
        List<String> numbers =
                THOUSANDS.matcher(items).results().map(MatchResult::group).toList();
        boolean spaced = items.strip().matches("(?s).*,\\s.*");
        boolean standsOut = spaced
                && (isList || TAKES_ANY_NUMBER.matcher(function).find())
                && !THOUSANDS.matcher(items).replaceAll("x").matches("(?s).*,\\S.*");
        // The greater or lesser of two fixed numbers is never needed.
        boolean pointless = !isList && EXTREME.matcher(function).find();
        return numbers.stream()
                .filter(number ->
                        standsOut || pointless || LEADING_ZERO.matcher(number).find())
                .findFirst()
                .or(() -> spaced && (isList || pointless) && !items.matches("(?s).*\\d,\\d+,\\d.*")
                        ? first(DECIMAL, items)
                        : Optional.empty());
    }

    private static Optional<String> first(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).findFirst();
    }
}
