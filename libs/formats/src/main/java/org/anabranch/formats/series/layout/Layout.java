package org.anabranch.formats.series.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.anabranch.formats.series.dates.DateColumns;
import org.anabranch.formats.series.units.StatedUnit;
import org.anabranch.formats.series.units.UnitSearch;
import org.anabranch.formats.text.Cells;
import org.jspecify.annotations.Nullable;

/**
 * What the rows above a table's first day say of it.
 *
 * @param name the kind of file, for people
 * @param notes the rows that may say, in words, what the units are and what stands for a gap
 * @param gaps the numbers and words that files of this kind write for a gap, beyond the usual ones
 * @param dayFirst whether files of this kind always have the day before the month
 */
public record Layout(String name, List<Heading> headings, List<Cells> notes, Set<String> gaps, boolean dayFirst) {
    Layout(String name, List<Heading> headings) {
        this(name, headings, List.of(), Set.of(), false);
    }

    Layout called(String other) {
        return new Layout(other, headings, notes, gaps, dayFirst);
    }

    Layout withUnits(Function<Heading, @Nullable StatedUnit> units) {
        return new Layout(
                name,
                headings.stream()
                        .map(heading -> heading.withUnit(units.apply(heading)))
                        .toList(),
                notes,
                gaps,
                dayFirst);
    }

    Layout withNotes(List<Cells> rows) {
        return new Layout(name, headings, rows, gaps, dayFirst);
    }

    Layout withGaps(String... written) {
        return new Layout(name, headings, notes, Set.of(written), dayFirst);
    }

    Layout withDayFirst() {
        return new Layout(name, headings, notes, gaps, true);
    }

    boolean hasHeading(String wanted) {
        return headings.stream().anyMatch(heading -> heading.name().equals(wanted));
    }

    /** What is nearest to the column counts: its own heading, then a cell in line with that, then a note. */
    public Optional<StatedUnit> unitOf(Heading column) {
        return column.ownUnit()
                .or(() -> notes.stream()
                        .filter(row -> row.size() == headings.size()
                                && (row.size() > 2 || !row.get(0).matches(".*[:=].*")))
                        .flatMap(row -> UnitSearch.inCell(row.get(column.index()), row.line()).stream())
                        .findFirst())
                .or(() -> UnitSearch.inNotes(notes, column.name()));
    }

    public Optional<Heading> gradeOf(Heading column, DateColumns dates) {
        return QualityHeadings.gradeOf(
                column,
                headings.stream()
                        .filter(heading -> !dates.covers(heading.index()))
                        .toList());
    }
}
