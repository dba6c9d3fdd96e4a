package org.anabranch.formats.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.InputFile;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.problem.Warning;

/** Tells the totals and notes at the foot of a members file from its members. It warns of each row that it takes out or doubts. */
final class Footer {
    private final InputFile file;
    private final int nameColumn;
    private final Consumer<Problem> warnings;

    Footer(InputFile file, int nameColumn, Consumer<Problem> warnings) {
        this.file = file;
        this.nameColumn = Math.max(0, nameColumn);
        this.warnings = warnings;
    }

    List<Cells> removeFrom(List<Cells> rows) {
        int start = rows.size();
        while (start > 1 && isDoubtful(rows.get(start - 1))) {
            start--;
        }
        List<Cells> members = new ArrayList<>(rows.subList(0, start));
        boolean ended = false;
        for (Cells row : rows.subList(start, rows.size())) {
            // A member may well be called "average" or "max". A blank row or a total shows that the table has ended.
            ended |= name(row).matches("(?i)(grand )?(totals?|sum):?")
                    ? addsUp(row, members)
                    : row.line() > members.get(members.size() - 1).line() + 1;
            warnings.accept(Problem.warning(
                    Warning.NOT_A_MEMBER,
                    Place.of(file.label(), row.line()),
                    "the row \"" + Spelling.excerpt(name(row)) + "\" looks like a total or a note, "
                            + (ended
                                    ? "so it is left out."
                                    : "but it is run as a member, and counts in the percentiles."),
                    "Put # before it. If it is a member, rename it, or move it up."));
            if (!ended) {
                members.add(row);
            }
        }
        return members;
    }

    private String name(Cells row) {
        return row.get(nameColumn).isEmpty() ? row.get(0) : row.get(nameColumn);
    }

    private boolean isDoubtful(Cells row) {
        return Cells.labelsStatistic(name(row))
                || (row.size() == 1
                        && !row.get(0).matches("[\\[{\"].*")
                        && row.get(0).matches("(?s).*\\p{L}: .*|\\p{L}\\S*( \\S+){4}.*"));
    }

    private static boolean addsUp(Cells total, List<Cells> members) {
        return IntStream.range(0, total.size()).allMatch(column -> {
            double stated = number(total.get(column));
            double sum = members.stream()
                    .mapToDouble(row -> number(row.get(column)))
                    .filter(Double::isFinite)
                    .sum();
            return Double.isNaN(stated) || Math.abs(stated - sum) <= 0.01 * Math.abs(sum);
        });
    }

    private static double number(String cell) {
        return Literals.parseNumber(cell.replace(',', '.'));
    }
}
