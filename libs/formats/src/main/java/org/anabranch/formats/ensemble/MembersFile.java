package org.anabranch.formats.ensemble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anabranch.formats.text.Cells;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.InputFile;
import org.anabranch.formats.text.TextFile;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;

/**
 * Reads a table with a row for each member and a key path for each column. A blank cell leaves the key as it is. A
 * column headed {@code member} names the rows, which are otherwise numbered from 1.
 */
public final class MembersFile {

    private static final int MOST_MEGABYTES = 16;

    private MembersFile() {}

    /** Reads the members, or throws a {@link ModelException}. */
    public static List<Variant> read(Path path, Consumer<Problem> warnings) {
        String file = path.toString();
        TextFile text = new TextFile(InputFile.inMemory(
                file, InputFile.onDisk(path, Place.of(file, 0)).bytes(MOST_MEGABYTES)));
        text.encodingWarning(Place.of(file, 0)).ifPresent(warnings);
        String first = text.whole()
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        String unquoted = first.replaceAll("\"[^\"]*\"", "").strip();
        List<Cells> rows = new ArrayList<>();
        CsvText.forEachRow(
                text,
                unquoted.contains("\t") ? '\t' : unquoted.contains(";") ? ';' : ',',
                row -> row.isComment() || rows.add(row));
        List<String> headings = rows.isEmpty() ? List.of() : rows.get(0).cells();
        if (rows.size() < 2 || headings.contains("") || Set.copyOf(headings).size() < headings.size()) {
            throw new ModelException(
                    Place.of(file, 1),
                    "there are no members, or a heading is blank or repeated.",
                    "Write a row of key paths, such as series.inflow.scale, then a row for each member.");
        }
        return IntStream.range(1, rows.size())
                .mapToObj(number -> member(number, rows.get(number), headings, file))
                .toList();
    }

    private static Variant member(int number, Cells row, List<String> headings, String file) {
        List<String> cells = row.cells();
        if (cells.size() > headings.size()) {
            throw new ModelException(
                    Place.of(file, row.line()),
                    "the row has " + cells.size() + " fields, but there are " + headings.size() + " headings.",
                    "Put a value that holds commas in quotes.");
        }
        String name = String.valueOf(number);
        List<String> overrides = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            if (headings.get(i).equalsIgnoreCase("member")) {
                name = cells.get(i);
            } else if (!cells.get(i).isEmpty()) {
                overrides.add(headings.get(i) + "=" + cells.get(i));
            }
        }
        return new Variant(name, List.copyOf(overrides));
    }
}
