package org.anabranch.cli.export;

import blue.strategic.parquet.ParquetWriter;
import blue.strategic.parquet.ValueWriter;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.anabranch.formats.results.PendingFile;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.time.Today;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** Results in Parquet, with the columns of the CSV: a date, any label as text, and doubles. */
final class ParquetResults {
    private ParquetResults() {}

    static void write(BufferedReader csv, PendingFile file, ResultTable table, List<String> paths) throws IOException {
        Types.MessageTypeBuilder schema = Types.buildMessage();
        schema.required(PrimitiveTypeName.INT32)
                .as(LogicalTypeAnnotation.dateType())
                .named("date");
        if (!table.labelHeading().isEmpty()) {
            schema.required(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(table.labelHeading());
        }
        paths.forEach(path -> schema.required(PrimitiveTypeName.DOUBLE).named(path));
        try (ParquetWriter<CsvRecord> out = ParquetWriter.writeFile(
                        schema.named("results"),
                        file.temporary().toFile(),
                        (row, fields) -> copy(row, table, paths, fields));
                CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(csv)) {
            for (CsvRecord row : rows) {
                if (row.getStartingLineNumber() > 1) {
                    out.write(row);
                }
            }
        }
    }

    private static void copy(CsvRecord row, ResultTable table, List<String> paths, ValueWriter fields) {
        fields.write("date", Today.dayOf(LocalDate.parse(row.getField(0))));
        int first = row.getFieldCount() - paths.size();
        if (first > 1) {
            fields.write(table.labelHeading(), row.getField(1).replaceFirst("^'(?=[-=+@])", ""));
        }
        for (int i = 0; i < paths.size(); i++) {
            fields.write(paths.get(i), Literals.parseNumber(row.getField(first + i)));
        }
    }
}
