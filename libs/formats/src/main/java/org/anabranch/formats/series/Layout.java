package org.anabranch.formats.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.Literals;

/**
 * What the rows above a table's first day say of it.
 *
 * @param name the kind of file, for people
 * @param missingValue the number that stands for a gap, if the file declares one, and otherwise NaN
 * @param dayFirst whether files of this kind always have the day before the month
 */
record Layout(String name, List<Heading> headings, double missingValue, boolean dayFirst) {
    static final String SILO_TEXT = "SILO fixed text";
    private static final Pattern SILO_DEPTH = Pattern.compile("daily_rain|evap_[a-z_]+|et_[a-z_]+");

    static Layout of(List<Cells> above, Cells firstDay, DateColumn dates) {
        if (find(above, "EOC").isPresent() && find(above, "EOH").isPresent()) {
            return sourceResults(above);
        } else if (find(above, "Title:.*").isPresent()
                && find(above, "Site:?").isPresent()
                && find(above, "Type:?").isPresent()
                && find(above, "Units:?.*").isPresent()) {
            String units = String.join(
                            " ", find(above, "Units:?.*").orElseThrow().cells())
                    .replaceFirst("(?i)Units\\s*:?", "")
                    .strip();
            return new Layout("IQQM listing", withUnits(numbered(firstDay, dates), heading -> units), Double.NaN, true);
        } else if (find(above, "Time").isPresent()
                && find(above, "and").isPresent()
                && find(above, "Date").isPresent()) {
            return hydstra(above);
        }
        return plain(above, firstDay, dates);
    }

    private static Optional<Cells> find(List<Cells> rows, String firstCell) {
        Pattern pattern = Pattern.compile(firstCell, Pattern.CASE_INSENSITIVE);
        return rows.stream()
                .filter(row -> pattern.matcher(row.get(0)).matches())
                .reduce((first, last) -> last);
    }

    /** The markers are looked for, since a file that has been through a spreadsheet may have a wrong count. */
    private static Layout sourceResults(List<Cells> above) {
        int start = above.indexOf(find(above, "EOC").orElseThrow());
        int end = Math.max(1, above.indexOf(find(above, "EOH").orElseThrow()));
        Map<String, Cells> attributes = new HashMap<>();
        above.subList(Math.min(start, end), end).stream()
                .filter(row -> row.size() > 1)
                .forEach(row -> attributes.put(row.get(0), row));
        List<Heading> headings = headingsIn(above.get(end - 1)).stream()
                .map(heading -> {
                    Cells own = attributes.get(
                            heading.name().contains(">")
                                    ? heading.name().replaceFirst(">.*", "")
                                    : String.valueOf(heading.index()));
                    return own == null || heading.index() == 0
                            ? heading
                            : heading.withUnits(own.get(1))
                                    .alsoCalled(
                                            own.get(5),
                                            own.get(6),
                                            heading.name().replaceFirst("^\\d+>", ""));
                })
                .toList();
        String version = find(above, "File version")
                .map(row -> ", version " + row.get(1))
                .orElse("");
        double missing = find(above, "Missing data value")
                .map(row -> Literals.parseNumber(row.get(1)))
                .orElse(Double.NaN);
        return new Layout("Source results" + version, headings, missing, false);
    }

    /** The site, the variable's number, its name with units, and Mean or Qual each have a row. */
    private static Layout hydstra(List<Cells> above) {
        Cells sites = find(above, "Time").orElseThrow();
        Cells variables = find(above, "and").orElseThrow();
        Cells names = find(above, "Date").orElseThrow();
        Cells kinds = above.get(above.size() - 1);
        List<Heading> headings = IntStream.range(0, Math.max(names.size(), kinds.size()) + 1)
                .mapToObj(i ->
                        Heading.of(i, kinds.get(i)).isQuality() || names.get(i).isEmpty()
                                ? Heading.of(i, i < kinds.size() ? "Qual" : "Notes")
                                : Heading.of(i, names.get(i))
                                        .alsoCalled(
                                                sites.get(i),
                                                variables.get(i),
                                                kinds.get(i),
                                                sites.get(i) + " " + names.get(i)))
                .toList();
        return new Layout("Hydstra export", headings, Double.NaN, true);
    }

    private static Layout plain(List<Cells> above, Cells firstDay, DateColumn dates) {
        List<Cells> rows = above.stream()
                .filter(row -> row.size() > 1 && !row.get(0).startsWith("sep="))
                .map(row -> row.size() > firstDay.size() ? withUnitsJoined(row) : row)
                .toList();
        Cells unitRow = rows.size() > 1 && isUnitRow(rows.get(rows.size() - 1), rows.get(rows.size() - 2), dates)
                ? rows.get(rows.size() - 1)
                : new Cells(0, List.of());
        List<Cells> candidates =
                rows.stream().filter(row -> row.line() != unitRow.line()).toList();
        Optional<Cells> headingRow = find(candidates, "#\\s?(timestamp|date)")
                .filter(row -> row.size() >= firstDay.size() && row.equals(candidates.get(candidates.size() - 1)))
                .or(() -> candidates.stream()
                        .filter(row -> dates.text(row).matches("(?i)date|date ?time|timestamp")
                                && row.size() >= firstDay.size()
                                && WrittenDate.parse(row.get(1)) == null)
                        .reduce((first, last) -> last))
                .or(() -> candidates.stream().filter(row -> !row.isComment()).reduce((first, last) -> last));
        if (headingRow.isEmpty()) {
            return new Layout(
                    dates.width() == 3 ? "Source .sdt" : "table without headings",
                    numbered(firstDay, dates),
                    Double.NaN,
                    false);
        }
        Cells stated = find(above, "#?\\s?(Unit Name|Units?):?")
                .filter(row -> !row.equals(headingRow.get()))
                .orElse(unitRow);
        List<Heading> headings = withUnits(
                headingsIn(headingRow.get()),
                heading -> SILO_DEPTH.matcher(heading.name()).matches()
                        ? "mm"
                        : unitsIn(
                                stated,
                                heading,
                                stated.line() < headingRow.get().line()));
        String name = nameOf(above, headingRow.get());
        return new Layout(name, headings, Double.NaN, name.startsWith("Hydstra"));
    }

    /** A lone unit in the notes is for every column that states none. */
    private static String unitsIn(Cells row, Heading heading, boolean isNote) {
        if (isNote && row.size() == 2) {
            return heading.units().isEmpty() ? row.get(1) : "";
        }
        return row.get(heading.index()).replaceAll("[()\\[\\]]|^\\(?-\\)?$", "");
    }

    private static boolean isUnitRow(Cells row, Cells before, DateColumn dates) {
        List<String> cells = IntStream.range(0, row.size())
                .filter(i -> !dates.covers(i))
                .mapToObj(row::get)
                .toList();
        return (!dates.text(row).matches("(?i)#?date|day|time.*")
                        || dates.text(before).isEmpty())
                && (cells.stream().allMatch(cell -> cell.matches("-?|\\(.*\\)|\\[.*]"))
                        || cells.stream()
                                .anyMatch(cell -> SeriesUnit.named(cell).isPresent()));
    }

    /** Spaces split a heading such as Flow (ML/d) in two. */
    private static Cells withUnitsJoined(Cells row) {
        List<String> cells = new ArrayList<>();
        for (String cell : row.cells()) {
            boolean follows =
                    !cells.isEmpty() && cells.get(cells.size() - 1).matches("[^()]+") && cell.matches("\\(.+\\)");
            cells.add(follows ? cells.remove(cells.size() - 1) + " " + cell : cell);
        }
        return new Cells(row.line(), cells);
    }

    private static String nameOf(List<Cells> above, Cells headings) {
        List<String> names = headings.cells();
        if (headings.get(0).equalsIgnoreCase("#Timestamp")) {
            return "BoM Water Data Online";
        } else if (above.stream().anyMatch(row -> row.get(1).contains("Hydrologic Reference Stations"))) {
            return "BoM Hydrologic Reference Stations";
        } else if (names.contains("Date2")) {
            return SILO_TEXT;
        }
        return names.contains("YYYY-MM-DD")
                ? "SILO CSV"
                : names.contains("Qual") ? "Hydstra export" : "table with headings";
    }

    private static List<Heading> headingsIn(Cells row) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> Heading.of(i, row.get(i).replaceAll("\\s+", " ")))
                .toList();
    }

    /** Without headings, the columns after the date are called 1, 2 and so on. */
    private static List<Heading> numbered(Cells firstDay, DateColumn dates) {
        int start = dates.index() + dates.width();
        int values = firstDay.get(start).matches("\\d\\d?:\\d\\d(:\\d\\d)?") ? start + 1 : start;
        return IntStream.range(0, Math.max(firstDay.size(), values + 1))
                .mapToObj(i -> Heading.of(i, i < start ? "date" : i < values ? "time" : String.valueOf(i - values + 1)))
                .toList();
    }

    private static List<Heading> withUnits(List<Heading> headings, Function<Heading, String> units) {
        return headings.stream()
                .map(heading -> heading.withUnits(units.apply(heading)))
                .toList();
    }

    /** The column of a column's quality codes, or -1. It is the next one or, if there is only one, the last. */
    int qualityOf(Heading column) {
        List<Integer> graded =
                headings.stream().filter(Heading::isQuality).map(Heading::index).toList();
        if (graded.contains(column.index() + 1)) {
            return column.index() + 1;
        }
        return graded.equals(List.of(headings.size() - 1)) && !column.isQuality() ? graded.get(0) : -1;
    }
}
