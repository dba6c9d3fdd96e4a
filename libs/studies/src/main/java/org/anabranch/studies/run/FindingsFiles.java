package org.anabranch.studies.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.studies.scorecard.Findings;
import org.anabranch.studies.scorecard.FindingsTable;

/** Writes each member's scorecard, seasons and years as they come. */
public final class FindingsFiles implements Closeable {
    private final Map<FindingsTable, Writer> files = new EnumMap<>(FindingsTable.class);

    public FindingsFiles(ResultsFolder folder, boolean hasMembers) throws IOException {
        for (FindingsTable table : FindingsTable.values()) {
            Writer file = folder.file(table.fileName()).openText();
            files.put(table, file);
            file.write(table.headings(hasMembers));
        }
    }

    public static List<String> names() {
        return Stream.of(FindingsTable.values()).map(FindingsTable::fileName).toList();
    }

    public void write(String member, Findings findings) {
        try {
            for (Map.Entry<FindingsTable, Writer> file : files.entrySet()) {
                file.getKey().write(member, findings, file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        for (Writer file : files.values()) {
            file.close();
        }
    }
}
