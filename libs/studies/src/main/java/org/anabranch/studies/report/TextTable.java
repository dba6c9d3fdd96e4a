package org.anabranch.studies.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A table in fixed-width text. The first column is set to the left and the others to the right. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        add(headings);
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    List<List<String>> rows() {
        return rows;
    }

    public static String whole(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    /** Up to so many decimal places, or nothing for NaN. */
    public static String decimal(double value, int places) {
        return Double.isNaN(value)
                ? ""
                : String.format(Locale.ROOT, "%,." + places + "f", value + 0.0).replaceAll("\\.?0+$", "");
    }

    /** Only all of something shows as 100%. */
    public static String percent(double part, double total) {
        if (total <= 0) {
            return "-";
        }
        long rounded = Math.round(100 * part / total);
        return (rounded == 100 && part < total * (1 - 1e-9) ? 99 : rounded) + "%";
    }

    public static String percent(double share) {
        return Double.isNaN(share) ? "-" : percent(share, 1);
    }

    public static String fixed(double value, int places) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    /** The table after a blank line, or nothing if it has only headings. */
    String render(String indent) {
        if (rows.size() == 1) {
            return "";
        }
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder("\n");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(column == 0 ? row.get(0) + padding : "  " + padding + row.get(column));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
