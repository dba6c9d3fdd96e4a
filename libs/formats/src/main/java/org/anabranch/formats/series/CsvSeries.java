package org.anabranch.formats.series;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.time.TimeSeries;
import org.anabranch.simulation.time.Today;

/** Reads columns of a table that has a heading row and one row for each day, in any order. */
public final class CsvSeries {
    private static final Set<String> GAP_MARKS = Set.of("", "NA", "N/A", "#N/A", "NaN", "nan");
    private static final double MISSING_VALUE = -9999;
    private static final int MOST_FAULTS = 5;

    private final String file;
    private final Problems problems;
    private final List<Column> columns = new ArrayList<>();
    private final IntStream.Builder days = IntStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private List<String> headings = List.of();
    private int dateColumn;
    private int faults;

    private record Column(String series, int index, DoubleStream.Builder values) {}

    private CsvSeries(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    /** Reads the series that come from one file. Their units and scales are not applied. Those that cannot be read are reported and left out. */
    public static Map<String, TimeSeries> read(
            String text, String file, Map<String, SeriesDefinition> wanted, Problems problems) {
        CsvSeries table = new CsvSeries(file, problems);
        CsvText.forEachRow(text, file, row -> {
            table.take(row, wanted);
            return table.faults < MOST_FAULTS;
        });
        return table.series();
    }

    private void take(CsvRecord row, Map<String, SeriesDefinition> wanted) {
        List<String> fields = CsvText.fieldsOf(row);
        int line = (int) row.getStartingLineNumber();

        if (headings.isEmpty()) {
            takeHeadings(fields, line, wanted);
        } else if (fields.size() > headings.size()) {
            fault(
                    line,
                    "the row has " + fields.size() + " fields, but there are " + headings.size() + " headings.",
                    "Put the headings on the first line, and write numbers with a decimal point and no separators.");
        } else {
            takeDay(fields, line);
        }
    }

    private void takeHeadings(List<String> fields, int line, Map<String, SeriesDefinition> wanted) {
        headings = fields;
        dateColumn = indicesOf(heading -> heading.equalsIgnoreCase("date")).stream()
                .findFirst()
                .orElse(0);
        if (fields.size() < 2 || Literals.parseDate(fields.get(0)) != null) {
            fault(
                    line,
                    "this is not a row of headings.",
                    "Start with a line such as date,flow. Put # before any title or note above it.");
            faults = MOST_FAULTS;
            return;
        }
        wanted.forEach((name, series) -> {
            columnOf(series).ifPresent(index -> columns.add(new Column(name, index, DoubleStream.builder())));
        });
    }

    private Optional<Integer> columnOf(SeriesDefinition series) {
        String name = series.column();
        List<Integer> found = indicesOf(heading -> name == null || heading.equals(name));
        if (found.isEmpty()) {
            found = indicesOf(heading -> heading.equalsIgnoreCase(name));
        }
        List<Integer> candidates =
                found.stream().filter(index -> index != dateColumn).toList();
        if (candidates.size() == 1) {
            return Optional.of(candidates.get(0));
        }
        Place at = series.at().key("column");
        List<String> others = headings.stream()
                .filter(heading -> !heading.equals(headings.get(dateColumn)))
                .toList();
        if (name == null) {
            problems.error(at, file + " has several columns.", Spelling.remedy("", "column", others));
        } else if (candidates.isEmpty()) {
            problems.error(at, file + " has no column \"" + name + "\".", Spelling.remedy(name, "column", others));
        } else {
            problems.error(at, file + " has more than one column \"" + name + "\".", "Give each its own heading.");
        }
        return Optional.empty();
    }

    private List<Integer> indicesOf(Predicate<String> test) {
        return IntStream.range(0, headings.size())
                .filter(i -> test.test(headings.get(i)))
                .boxed()
                .toList();
    }

    private void takeDay(List<String> fields, int line) {
        LocalDate date = Literals.parseDate(field(fields, dateColumn));
        if (date == null) {
            fault(
                    line,
                    "\"" + field(fields, dateColumn) + "\" under " + headings.get(dateColumn)
                            + " is not a date that can be read.",
                    "Write dates year first, as in 2000-07-31, in the first column or one headed date.");
            faults = MOST_FAULTS;
            return;
        }
        days.add(Today.dayOf(date));
        lines.add(line);
        for (Column column : columns) {
            String text = field(fields, column.index());
            double value = Literals.parseNumber(text);
            if (Double.isNaN(value) && !GAP_MARKS.contains(text)) {
                fault(
                        line,
                        "\"" + text + "\" under " + headings.get(column.index()) + " is not a number.",
                        "Write it with a decimal point and no units or separators, or leave a gap blank.");
            }
            column.values().add(value == MISSING_VALUE ? Double.NaN : value);
        }
    }

    private static String field(List<String> fields, int index) {
        return index < fields.size() ? fields.get(index) : "";
    }

    private Map<String, TimeSeries> series() {
        int[] dayOfRow = days.build().toArray();
        if (dayOfRow.length == 0 && faults == 0) {
            fault(0, "the file has no days in it.", "Give a row of headings, then a row for each day.");
        }
        int first = Arrays.stream(dayOfRow).min().orElse(0);
        int length = Arrays.stream(dayOfRow).max().orElse(0) - first + 1;
        checkRepeats(dayOfRow, first, length);
        Map<String, TimeSeries> series = new HashMap<>();
        for (Column column : faults == 0 ? columns : List.<Column>of()) {
            double[] byRow = column.values().build().toArray();
            double[] byDay = new double[length];
            Arrays.fill(byDay, Double.NaN);
            for (int row = 0; row < byRow.length; row++) {
                byDay[dayOfRow[row] - first] = byRow[row];
            }
            series.put(column.series(), new TimeSeries(first, byDay));
        }
        return series;
    }

    private void checkRepeats(int[] dayOfRow, int first, int length) {
        int[] lineOfRow = lines.build().toArray();
        int[] lineOfDay = new int[length];
        for (int row = 0; row < dayOfRow.length && faults < MOST_FAULTS; row++) {
            int earlier = lineOfDay[dayOfRow[row] - first];
            if (earlier > 0) {
                fault(
                        lineOfRow[row],
                        LocalDate.ofEpochDay(dayOfRow[row]) + " is already on line " + earlier + ".",
                        "Keep one row for each day.");
            }
            lineOfDay[dayOfRow[row] - first] = lineOfRow[row];
        }
    }

    private void fault(int line, String cause, String remedy) {
        faults++;
        problems.error(Place.of(file, line), cause, remedy);
    }
}
