package org.anabranch.orchestrator.runs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.anabranch.formats.results.Block;
import org.anabranch.formats.seasons.SeasonReader;
import org.anabranch.formats.seasons.SeasonRow;
import org.anabranch.formats.seasons.SeasonsCsv;

/** A run's seasons, which are read from storage a block at a time as they are written. */
public record SeasonExport(SeasonReader reader, List<String> members, int firstMember, Iterable<Block> blocks) {
    public void writeCsv(Writer out) throws IOException {
        SeasonsCsv csv = new SeasonsCsv(out, members);
        blocks.forEach(block -> reader.read(block, firstMember, csv::write));
        out.flush();
    }

    /** For one member. */
    public void writeJson(Writer out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartArray();
        for (Block block : blocks) {
            List<SeasonRow> rows = new ArrayList<>();
            reader.read(block, firstMember, (row, member) -> rows.add(row));
            for (SeasonRow row : rows) {
                row.writeJson(json);
            }
        }
        json.writeEndArray();
        json.flush();
    }
}
