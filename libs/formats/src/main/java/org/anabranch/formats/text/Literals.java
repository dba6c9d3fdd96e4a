package org.anabranch.formats.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and dates as they stand in files. */
public final class Literals {
    private static final int LONGEST_NUMBER = 400;
    private static final Pattern DATE = Pattern.compile("(\\d{4,5})([-/])(\\d\\d?)\\2(\\d\\d?)(?:[ T]0?0:00(?::00)?)?");
    private static final double LARGEST_WHOLE = 1e15;

    private Literals() {}

    /** A finite decimal number, or NaN if the text is anything else. */
    public static double parseNumber(String text) {
        boolean plain = !text.isEmpty() && text.length() <= LONGEST_NUMBER;
        for (int i = 0; plain && i < text.length(); i++) {
            char letter = text.charAt(i);
            plain = (letter >= '0' && letter <= '9') || letter == '.' || "+-eE".indexOf(letter) >= 0;
        }
        try {
            double value = plain ? JavaDoubleParser.parseDouble(text) : Double.NaN;
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** A date that is written year first, perhaps with a time of midnight, or null if the text is anything else. */
    public static @Nullable LocalDate parseDate(String text) {
        Matcher date = DATE.matcher(text);
        try {
            return date.matches()
                    ? LocalDate.of(
                            Integer.parseInt(date.group(1)),
                            Integer.parseInt(date.group(3)),
                            Integer.parseInt(date.group(4)))
                    : null;
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** Appends the shortest text that reads back as the same number. It does not depend on the version of Java. */
    public static void appendNumber(StringBuilder text, double value) {
        if (value == (double) (long) value && Math.abs(value) < LARGEST_WHOLE) {
            text.append((long) value);
        } else {
            text.append(NumberOutput.toString(value, true));
        }
    }
}
