package org.anabranch.formats.text;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;

/** Splits a table whose fields are separated by commas, semicolons or tabs. Blank lines and # lines are skipped. */
public final class CsvText {

    private CsvText() {}

    /** Hands over rows for as long as the reader returns true. Throws a {@link ModelException} if it is no table. */
    public static void forEachRow(String text, String file, Predicate<CsvRecord> reader) {
        try (CsvReader<CsvRecord> rows = CsvReader.builder()
                .fieldSeparator(separatorOf(text))
                .commentStrategy(CommentStrategy.SKIP)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            for (CsvRecord row : rows) {
                if (!row.getFields().stream().allMatch(String::isBlank) && !reader.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException | IOException e) {
            throw new ModelException(
                    Place.of(file, 0),
                    "this is not a CSV file: " + e.getMessage() + ".",
                    "Look for an unclosed quote.");
        }
    }

    /** A row's fields, without spaces around them or empty ones at the end. */
    public static List<String> fieldsOf(CsvRecord row) {
        List<String> fields = new ArrayList<>(row.getFieldCount());
        row.getFields().forEach(field -> fields.add(field.strip()));
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    private static char separatorOf(String text) {
        String heading = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        String unquoted = heading.replaceAll("\"[^\"]*\"", "");
        if (unquoted.strip().contains("\t")) {
            return '\t';
        }
        return unquoted.contains(";") ? ';' : ',';
    }

    /** A field as it must be written. */
    public static String quote(String field) {
        boolean plain =
                field.chars().noneMatch(letter -> letter == ',' || letter == '"' || letter == '\n' || letter == '\r');
        return plain ? field : "\"" + field.replace("\"", "\"\"") + "\"";
    }
}
