package org.anabranch.cli.export;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.anabranch.formats.results.PendingFile;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Unit;

/** The forms that results can be written in. */
public enum Format {
    CSV("csv"),
    SOURCE("res.csv"),
    PARQUET("parquet");

    private final String extension;

    Format(String extension) {
        this.extension = extension;
    }

    @Override
    public String toString() {
        return extension;
    }

    public String fileName(ResultTable table) {
        return table.fileName().replace("csv", extension);
    }

    /** Replaces a CSV file that is waiting in a folder with one of this format. */
    public void convert(
            ResultsFolder folder, ResultTable table, Model model, List<RecorderName> recorders, FlowUnits units)
            throws IOException {
        if (this == CSV) {
            return;
        }
        try (BufferedReader csv =
                Files.newBufferedReader(folder.file(table.fileName()).temporary())) {
            PendingFile target = folder.file(fileName(table));
            if (this == SOURCE) {
                SourceResults.write(csv, target, model, recorders, units);
            } else {
                ParquetResults.write(
                        csv,
                        target,
                        table,
                        recorders.stream()
                                .map(recorder -> units.heading(recorder.path(), recorder.unit() == Unit.FLOW))
                                .toList());
            }
        }
        folder.discard(table.fileName());
    }
}
