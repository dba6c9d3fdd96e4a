package org.anabranch.formats.ensemble;

import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.InputFile;
import org.anabranch.formats.text.Literals;
import org.anabranch.formats.text.Numbers;
import org.anabranch.formats.text.Sheet;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.Warning;

/**
 * Reads a table with a row for each member and a key path for each column. A blank cell leaves the key as it is. A
 * column headed {@code member} names the rows, which are otherwise numbered from 1.
 */
public final class MembersFile {
    private static final int MOST_MEGABYTES = 16;
    private static final String REMEDY =
            "Write a row of key paths, such as series.inflow.scale, then a row for each member.";
    private static final Pattern NAMES = Pattern.compile("(?i)members?");
    private static final Pattern REMARKS = Pattern.compile("(?i)notes?|comments?|description|remarks?");
    private static final Pattern KEY_PATH = Pattern.compile(Stream.of(ModelDefinition.class.getRecordComponents())
            .map(RecordComponent::getName)
            .collect(Collectors.joining("|", "(?is)(scenario|", ")(\\..+)?")));
    private static final Sheet.Kind MEMBERS =
            new Sheet.Kind("a row of key paths", REMEDY, MembersFile::isHeadingRow, false);

    private final InputFile file;
    private final Cells headings;
    private final int nameColumn;
    private final Consumer<Problem> warnings;

    private MembersFile(InputFile file, Cells headings, Consumer<Problem> warnings) {
        this.warnings = warnings;
        this.file = file;
        this.headings = headings;
        nameColumn = IntStream.range(0, headings.size())
                .filter(i -> NAMES.matcher(headings.get(i)).matches())
                .findFirst()
                .orElse(headings.get(0).equalsIgnoreCase("name") ? 0 : -1);
    }

    /** Reads the members, or throws a {@link ModelException}. */
    public static List<Variant> read(Path path, Consumer<Problem> warnings) {
        String label = path.toString();
        InputFile file = InputFile.inMemory(
                label, InputFile.onDisk(path, Place.of(label, 0)).bytes(MOST_MEGABYTES));
        Sheet sheet = Sheet.open(file, null, MEMBERS);
        List<Cells> rows = new ArrayList<>();
        List<Cells> comments = new ArrayList<>();
        sheet.forEachRow(row -> (row.isComment() ? comments : rows).add(row));
        sheet.encodingWarning().ifPresent(warnings);
        int start = headingRowIn(rows);
        if (rows.size() < start + 2) {
            throw file.fault(rows.isEmpty() ? 0 : rows.get(start).line(), "there are no members.", REMEDY);
        }
        MembersFile table = new MembersFile(file, rows.get(start), warnings);
        comments.stream()
                .filter(row -> row.line() > table.headings.line()
                        && row.size() > 1
                        && row.get(0).matches("#\\d+"))
                .forEach(row -> warnings.accept(Problem.warning(
                        Warning.NOT_A_MEMBER,
                        Place.of(label, row.line()),
                        "the row " + row.get(0) + " starts with #, so it is left out as a comment.",
                        "If it is a member, remove the #.")));
        List<Cells> members = rows.stream()
                .skip(start + 1L)
                .filter(row -> !row.cells().equals(table.headings.cells()))
                .filter(row -> !row.text().matches("\\p{Punct}{3,}"))
                .toList();
        return table.members(new Footer(file, table.nameColumn, warnings).removeFrom(members), !sheet.isText());
    }

    private static boolean isHeadingRow(Cells row) {
        return row.cells().stream()
                .anyMatch(cell ->
                        NAMES.matcher(cell).matches() || KEY_PATH.matcher(cell).matches());
    }

    /** A title may be one of the words that a heading can be, so a row with a whole path is preferred. */
    private static int headingRowIn(List<Cells> rows) {
        return IntStream.concat(
                        IntStream.range(0, rows.size())
                                .filter(i -> rows.get(i).cells().stream()
                                        .anyMatch(cell -> cell.contains(".")
                                                && KEY_PATH.matcher(cell).matches()))
                                .limit(1)
                                .filter(i -> rows.subList(0, i).stream()
                                        .noneMatch(row -> row.size() > 1
                                                && NAMES.matcher(row.get(0)).matches()
                                                && KEY_PATH.matcher(row.get(1)).matches())),
                        IntStream.range(0, rows.size()).filter(i -> isHeadingRow(rows.get(i))))
                .findFirst()
                .orElse(0);
    }

    private List<Variant> members(List<Cells> rows, boolean pointsAreSure) {
        rows.forEach(this::checkWidth);
        List<List<String>> overrides =
                rows.stream().<List<String>>map(row -> new ArrayList<>()).toList();
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < headings.size(); column++) {
            String heading = headings.get(column);
            if (heading.isEmpty() ? !isPadding(column, rows) : !seen.add(heading)) {
                throw file.fault(
                        headings.line(),
                        "the heading of column " + (column + 1) + " is " + (heading.isEmpty() ? "blank." : "repeated."),
                        REMEDY);
            } else if (heading.isEmpty()
                    || column == nameColumn
                    || REMARKS.matcher(heading).matches()) {
                continue;
            }
            List<String> values = values(column, rows, pointsAreSure);
            IntStream.range(0, rows.size())
                    .filter(i -> !values.get(i).isEmpty())
                    .forEach(i -> overrides.get(i).add(heading + "=" + values.get(i)));
        }
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Variant(
                        nameColumn < 0
                                ? String.valueOf(i + 1)
                                : rows.get(i).get(nameColumn).replaceFirst("^'(?=[-=+@\\d])", ""),
                        List.copyOf(overrides.get(i))))
                .toList();
    }

    private void checkWidth(Cells row) {
        if (row.size() > headings.size()) {
            throw file.fault(
                    row.line(),
                    "the row has " + row.size() + " fields, but there are " + headings.size() + " headings.",
                    "Put a value that holds commas in quotes.");
        }
    }

    /** An empty column, or the row numbers that scripts put first. */
    private static boolean isPadding(int column, List<Cells> rows) {
        return rows.stream().allMatch(row -> row.get(column).isEmpty())
                || IntStream.rangeClosed(0, 1)
                        .anyMatch(first -> column == 0
                                && IntStream.range(0, rows.size())
                                        .allMatch(i -> rows.get(i).get(0).equals(String.valueOf(first + i))));
    }

    /** Among whole numbers in the hundreds, 1.200 may well be 1200. */
    private void warnOfPointForThousands(int column, List<Cells> rows, List<String> cells) {
        if (cells.stream().allMatch(cell -> cell.matches("(\\d{3,}|[1-9]\\d?\\.\\d{3})?"))
                && cells.stream().anyMatch(cell -> cell.matches("\\d{3,}"))) {
            rows.stream()
                    .filter(row -> row.get(column).contains("."))
                    .limit(1)
                    .forEach(row -> warnings.accept(Problem.warning(
                            Warning.COMMA_IN_NUMBER,
                            Place.of(file.label(), row.line()),
                            "the point in " + row.get(column)
                                    + " is taken to mark decimals, although the other values are in the hundreds.",
                            "If it marks thousands, leave it out.")));
        }
    }

    /** A column's cells. If any is a number with separators, its numbers are settled together, as in a data file. */
    private List<String> values(int column, List<Cells> rows, boolean pointsAreSure) {
        List<String> cells = rows.stream().map(row -> row.get(column)).toList();
        warnOfPointForThousands(column, rows, cells);
        if (cells.stream()
                .noneMatch(cell -> Numbers.isNumber(cell)
                        && Double.isNaN(Literals.parseNumber(cell))
                        && !cell.matches(".*\\..*\\.[^,]*"))) {
            return cells;
        }
        Numbers numbers =
                new Numbers(file, headings.get(column), "Write it with a decimal point, and no thousands separator.");
        rows.forEach(row -> {
            if (Numbers.isNumber(row.get(column))) {
                numbers.add(row.get(column), row.line());
            } else {
                numbers.addGap();
            }
        });
        double[] settled = numbers.settle(null, pointsAreSure);
        return IntStream.range(0, cells.size())
                .mapToObj(i -> Double.isNaN(settled[i])
                        ? cells.get(i)
                        : BigDecimal.valueOf(settled[i]).stripTrailingZeros().toPlainString())
                .toList();
    }
}
