package org.anabranch.formats.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.InputFile;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.TimeSeries;
import org.jspecify.annotations.Nullable;

/** Reads columns from a file that has a row for each day, in any order, below any titles and headings. */
public final class SeriesFile {
    /** The quality codes by which Hydstra and the Bureau of Meteorology say that there is no data. */
    private static final Set<String> NO_DATA = Set.of("255", "255.0", "-1", "-1.0");

    private static final Pattern TOTALS =
            Pattern.compile("(?i)(grand )?(totals?|sum|mean|average|median|max(imum)?|min(imum)?|count):?");

    private final InputFile file;
    private final DateColumn dates;
    private final List<SeriesDefinition> wanted;
    private final boolean keepsBlanks;
    private final Days days;
    private final List<Cells> above = new ArrayList<>();
    private final List<Wanted> columns = new ArrayList<>();

    /** Dates that stand alone before the first value. They are titles if headings follow them, and otherwise gaps. */
    private final List<Cells> blankDays = new ArrayList<>();

    private @Nullable Layout layout;

    /** A column, and that of its quality codes or else -1. */
    private record Wanted(Heading heading, int quality, Numbers numbers) {}

    private SeriesFile(InputFile file, DateColumn dates, boolean keepsBlanks, List<SeriesDefinition> wanted) {
        this.file = file;
        this.keepsBlanks = keepsBlanks;
        this.dates = dates;
        this.wanted = wanted;
        days = new Days(file);
    }

    /**
     * Reads a column for each of some series, which share their sheet and date format, in the units of the file.
     *
     * @throws ModelException for anything that could be misread
     */
    public static List<SeriesColumn> read(InputFile file, List<SeriesDefinition> wanted) {
        Sheet sheet = Sheet.open(file, wanted.get(0).sheet());
        DateColumn dates = DateColumn.of(sheet)
                .orElseThrow(
                        () -> file.fault(
                                0,
                                "the file has no days in it.",
                                "Give a row for each day, with a whole date such as 2000-07-31 and a value. In Excel, format day numbers as dates."));
        SeriesFile reader = new SeriesFile(file, dates, sheet.keepsBlanks(), wanted);
        sheet.forEachRow(row -> {
            reader.take(row);
            return true;
        });
        return reader.finish(!sheet.isText());
    }

    private void take(Cells row) {
        for (String cell : row.cells()) {
            if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                    && cell.lines().skip(1).anyMatch(line -> line.matches("\"?\\d+[-/.]\\w+[-/.]\\d.*"))) {
                throw file.fault(
                        row.line(),
                        "a quote that opens here takes in the days below it.",
                        "Close or remove the quote.");
            }
        }
        WrittenDate date = row.isComment() ? null : dates.read(row);
        if (layout == null && (date == null || isAboveTable(row))) {
            above.add(row);
            blankDays.clear();
        } else if (layout == null && row.size() <= dates.index() + dates.width() && dates.index() == 0) {
            blankDays.add(row);
        } else if (date == null) {
            checkUndated(row);
        } else {
            Layout known = layout == null ? startTable(row) : layout;
            blankDays.forEach(blank -> takeDay(known, blank, requireNonNull(dates.read(blank))));
            blankDays.clear();
            takeDay(known, row, date);
        }
    }

    /** SILO's text files open with a dummy day. */
    private boolean isAboveTable(Cells row) {
        return above.isEmpty() && row.get(0).equals("17701231");
    }

    private Layout startTable(Cells firstDay) {
        Cells last = above.isEmpty() ? firstDay : above.get(above.size() - 1);
        if (!above.isEmpty()
                && last.size() > 1
                && dates.text(last).matches("\\d.*")
                && Numbers.isValue(last.get(last.size() - 1))) {
            throw notADate(last);
        }
        Layout found = Layout.of(above, firstDay, dates);
        for (SeriesDefinition series : wanted) {
            Heading heading = choose(series, found, firstDay);

            columns.add(new Wanted(
                    heading, found.qualityOf(heading), new Numbers(file, heading.name(), found.missingValue())));
            for (int i = dates.index() + dates.width();
                    i < heading.index() && !found.name().equals(Layout.SILO_TEXT);
                    i++) {
                if (found.headings()
                                .get(i)
                                .answersTo(found.headings().get(dates.index()).name())
                        || (firstDay.get(i).matches(".*\\d[-/].*") && WrittenDate.parse(firstDay.get(i)) != null)) {
                    throw file.fault(
                            firstDay.line(),
                            heading.name() + " has a second column of dates before it.",
                            "Keep one column of dates in each file.");
                }
            }
        }
        layout = found;
        return found;
    }

    private Heading choose(SeriesDefinition series, Layout found, Cells firstDay) {
        String name = series.column();
        List<Heading> all = found.headings().stream()
                .filter(heading -> !dates.covers(heading.index()))
                .toList();
        List<Heading> ofValues = all.stream()
                .filter(heading ->
                        heading.holdsValues() && !(heading.name().isEmpty() && heading.index() < dates.index()))
                .toList();
        List<Heading> matches = name == null
                ? ofValues
                : all.stream().filter(heading -> heading.name().equals(name)).toList();
        if (name == null && matches.size() > 1) {
            matches = ofValues.stream()
                    .filter(heading -> Numbers.isValue(firstDay.get(heading.index())))
                    .toList();
        } else if (name != null && matches.isEmpty()) {
            matches = all.stream().filter(heading -> heading.answersTo(name)).toList();
        }
        if (matches.size() == 1) {
            return matches.get(0);
        }
        String cause = name == null
                ? matches.isEmpty() ? " has no column of values." : " has several columns."
                : (matches.isEmpty() ? " has no column \"" : " has more than one column \"") + name + "\".";
        List<String> choices =
                (matches.isEmpty() ? all : matches).stream().map(Heading::name).toList();
        throw new ModelException(
                series.at().key("column"),
                file.label() + cause,
                Spelling.remedy(name == null || !matches.isEmpty() ? "" : name, "column", choices));
    }

    private void takeDay(Layout known, Cells row, WrittenDate date) {
        int width = known.headings().size();
        if (row.size() > width
                && row.cells().subList(width, row.size()).stream().anyMatch(cell -> cell.matches("[-+.\\d].*"))) {
            throw file.fault(
                    row.line(),
                    "the row has " + row.size() + " fields, but the table has " + width + " columns.",
                    "Give each column a heading, and put a number that has a comma in quotes.");
        }
        if (!keepsBlanks && row.size() < width && row.size() > dates.index() + dates.width()) {
            throw file.fault(
                    row.line(),
                    "the row has " + row.size() + " fields for " + width
                            + " columns, and spaces do not show which is blank.",
                    "Write -9999 for a gap, and headings without spaces. Or save it as CSV.");
        }
        days.add(date, row.line());
        for (Wanted column : columns) {
            if (column.quality() >= 0 && NO_DATA.contains(row.get(column.quality()))) {
                column.numbers().addGap();
            } else {
                column.numbers().add(row.get(column.heading().index()), row.line());
            }
        }
    }

    /** Notes, repeated headings and totals are passed over, but not what may be a day. */
    private void checkUndated(Cells row) {
        if (row.isComment()
                || row.cells().stream().anyMatch(cell -> TOTALS.matcher(cell).matches())) {
            return;
        }
        boolean repeatsHeading =
                above.stream().anyMatch(heading -> heading.cells().equals(row.cells()));
        boolean hasValue = columns.stream()
                .map(column -> row.get(column.heading().index()))
                .anyMatch(cell -> cell.matches("[-+.]?\\d.*"));
        if (!repeatsHeading && row.size() > 1 && dates.text(row).matches("(?i)date|date ?time|timestamp")) {
            throw file.fault(
                    row.line(), "a second table starts here, with other headings.", "Keep one table in each file.");
        }
        if (!repeatsHeading && (hasValue || dates.text(row).matches("\\d+[-/.].*"))) {
            throw notADate(row);
        }
    }

    private ModelException notADate(Cells row) {
        return file.fault(
                row.line(),
                "\"" + Spelling.excerpt(dates.text(row)) + "\" is not a date.",
                "Write it as in 2000-07-31, or put # before a row that is a note.");
    }

    private List<SeriesColumn> finish(boolean pointsAreSure) {
        Layout known = layout;
        if (known == null) {
            throw file.fault(0, "the file has no days in it.", "Give a row for each day.");
        }
        int[] dayOfRow =
                days.settle(wanted.get(0).dateFormat(), wanted.get(0).at().key("dateFormat"), known.dayFirst());
        Period span = days.span(dayOfRow);
        List<SeriesColumn> read = new ArrayList<>();
        for (SeriesDefinition series : wanted) {
            Wanted column = columns.remove(0);
            double[] byRow = column.numbers().settle(series.decimalMark(), pointsAreSure);
            double[] byDay = new double[span.days()];
            Arrays.fill(byDay, Double.NaN);
            for (int row = 0; row < byRow.length; row++) {
                byDay[dayOfRow[row] - span.firstDay()] = byRow[row];
            }
            read.add(new SeriesColumn(
                    known.name(),
                    column.heading().name(),
                    column.heading().units(),
                    new TimeSeries(span.firstDay(), byDay)));
        }
        return read;
    }
}
