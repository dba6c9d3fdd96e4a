package org.anabranch.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.anabranch.formats.ensemble.LocalEnsemble;
import org.anabranch.formats.report.Summary;
import org.anabranch.formats.results.Block;
import org.anabranch.formats.results.CsvResults;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;

/** Does a job in this process. */
final class LocalRun {

    private LocalRun() {}

    static void single(Job job, ResultsFolder folder) throws IOException {
        Simulation simulation = new Simulation(job.model());
        Recording forResults = simulation.recording(job.recorders());
        Summary summary;
        ResultTable table = ResultTable.of(List.of());
        try (Writer writer = folder.file(table.fileName()).openText();
                Writer years = folder.file(Job.YEARS).openText();
                RunProgress progress = new RunProgress(job.model().period().days())) {
            summary = new Summary(job.model(), years);
            Recording forSummary = simulation.recording(summary.recorders());
            CsvResults results = new CsvResults(writer, table, RecorderName.paths(job.recorders()));
            while (!simulation.isFinished()) {
                simulation.step();
                results.write(new ResultTable.Line(simulation.date(), "", forResults.read()));
                summary.add(simulation.date(), forSummary.read());
                progress.step(1);
            }
        } finally {
            simulation.takeWarnings().forEach(job.err()::println);
        }
        job.finish(summary, folder);
    }

    static void ensemble(Job job, ResultsFolder folder) throws IOException {
        LocalEnsemble ensemble = new LocalEnsemble(job.members(), job.models(), job.recorders());
        ResultTable byMember = job.tables().get(0);
        List<String> paths = RecorderName.paths(job.recorders());
        try (Writer memberFile = folder.file(byMember.fileName()).openText();
                Writer percentileFile =
                        folder.file(ResultTable.percentiles().fileName()).openText();
                RunProgress progress = new RunProgress(job.model().period().days())) {
            CsvResults members = new CsvResults(memberFile, byMember, paths);
            CsvResults percentiles = new CsvResults(percentileFile, ResultTable.percentiles(), paths);
            while (!ensemble.isFinished()) {
                Block block = ensemble.advance();
                members.write(block);
                percentiles.write(block);
                progress.step(block.days());
            }
        } finally {
            ensemble.takeWarnings().forEach(job.err()::println);
        }
        job.finish(null, folder);
    }
}
