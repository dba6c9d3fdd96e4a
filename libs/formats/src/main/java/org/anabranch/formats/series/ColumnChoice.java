package org.anabranch.formats.series;

import java.util.List;
import java.util.function.Predicate;
import org.anabranch.formats.series.dates.DateColumns;
import org.anabranch.formats.series.layout.Heading;
import org.anabranch.formats.series.layout.Layout;
import org.anabranch.formats.series.layout.Preamble;
import org.anabranch.formats.series.layout.QualityHeadings;
import org.anabranch.formats.text.InputFile;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Spelling;

/** Picks the column that a series asks for. */
final class ColumnChoice {
    private ColumnChoice() {}

    static Heading of(SeriesDefinition series, Layout layout, Preamble preamble, InputFile file) {
        String name = series.column();
        DateColumns dates = preamble.dates();
        List<Heading> all = layout.headings().stream()
                .filter(heading -> !dates.covers(heading.index()))
                .toList();
        List<Heading> matches = name == null
                ? ofValues(all, preamble)
                : firstThatFinds(
                        all,
                        heading -> heading.name().equals(name),
                        heading -> heading.isCalled(name),
                        heading -> heading.isCalledWithoutUnit(name, true),
                        heading -> heading.isCalledWithoutUnit(name, false));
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
                choices.isEmpty()
                        ? "Give a value after each date."
                        : Spelling.remedy(name == null || !matches.isEmpty() ? "" : name, "column", choices));
    }

    private static List<Heading> ofValues(List<Heading> all, Preamble preamble) {
        List<Heading> headed = all.stream()
                .filter(heading -> !heading.name().isEmpty()
                        || heading.index() >= preamble.dates().start())
                .toList();
        Predicate<Heading> startsWithValue =
                heading -> Markers.isValue(preamble.firstDay().get(heading.index()));
        return firstThatFinds(
                headed,
                startsWithValue.and(Heading::holdsValues),
                Heading::holdsValues,
                startsWithValue.and(heading -> !QualityHeadings.isPlain(heading.name())));
    }

    @SafeVarargs
    private static List<Heading> firstThatFinds(List<Heading> headings, Predicate<Heading>... tests) {
        for (Predicate<Heading> test : tests) {
            List<Heading> found = headings.stream().filter(test).toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }
}
