package org.anabranch.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.anabranch.formats.Version;
import org.anabranch.formats.ensemble.LocalEnsemble;
import org.anabranch.formats.report.Summary;
import org.anabranch.formats.results.Block;
import org.anabranch.formats.results.CsvResults;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.formats.results.ResultsFolder;
import org.anabranch.formats.seasons.SeasonReader;
import org.anabranch.formats.seasons.SeasonsCsv;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.time.Period;

/** Does a job in this process. */
final class LocalRun {

    private static final int VALUES_IN_BLOCK = 1 << 15;

    private LocalRun() {}

    static void single(Job job, ResultsFolder folder) throws IOException {
        Simulation simulation = new Simulation(job.model());
        Recording forResults = simulation.recording(job.recorders());
        Summary summary;
        ResultTable table = ResultTable.of(List.of());
        try (Writer writer = folder.file(table.fileName()).openText();
                Writer years = folder.file(Job.YEARS).openText();
                Writer seasonFile = folder.file(SeasonsCsv.FILE_NAME).openText();
                BlockWriter results =
                        new BlockWriter(List.of(new CsvResults(writer, table, RecorderName.paths(job.recorders()))));
                RunProgress progress = new RunProgress(job.model().period().days())) {
            SeasonsCsv seasons = new SeasonsCsv(seasonFile, List.of());
            summary = new Summary(job.model(), years, season -> seasons.write(season, 0));
            Recording forSummary = simulation.recording(summary.recorders());
            int columns = job.recorders().size();
            Period period = job.model().period();
            for (int first = period.firstDay(); !simulation.isFinished(); ) {
                int days = Math.min(period.lastDay() - first + 1, 1 + VALUES_IN_BLOCK / (1 + columns));
                double[] values = new double[days * columns];
                for (int day = 0; day < days; day++) {
                    simulation.step();
                    System.arraycopy(forResults.read(), 0, values, day * columns, columns);
                    summary.add(simulation.date(), forSummary.read());
                }
                results.write(new Block(first, days, List.of(values)));
                progress.step(days);
                first += days;
            }
        } finally {
            simulation.takeWarnings().forEach(job.warnings()::add);
        }
        job.finish(summary, Version.CURRENT, folder);
    }

    static void ensemble(Job job, ResultsFolder folder) throws IOException {
        SeasonReader reader = SeasonReader.of(job.model(), job.models());
        List<RecorderName> recorders = Stream.concat(
                        job.recorders().stream(),
                        reader.paths().stream().map(job.model().catalogue()::get))
                .toList();
        LocalEnsemble ensemble = new LocalEnsemble(job.members(), job.models(), recorders);
        ResultTable byMember = job.tables().get(0);
        List<String> paths = RecorderName.paths(job.recorders());
        try (Writer memberFile = folder.file(byMember.fileName()).openText();
                Writer seasonFile = folder.file(SeasonsCsv.FILE_NAME).openText();
                Writer percentileFile =
                        folder.file(ResultTable.percentiles().fileName()).openText();
                BlockWriter results = new BlockWriter(List.of(
                        new CsvResults(memberFile, byMember, paths),
                        new CsvResults(percentileFile, ResultTable.percentiles(), paths)));
                RunProgress progress = new RunProgress(job.model().period().days())) {
            SeasonsCsv seasons = new SeasonsCsv(seasonFile, job.memberNames());
            while (!ensemble.isFinished()) {
                Block block = ensemble.advance();
                results.write(block.columns(0, paths.size()));
                reader.read(block.columns(paths.size(), recorders.size()), 0, seasons::write);
                progress.step(block.days());
            }
        } finally {
            ensemble.takeWarnings().forEach(job.warnings()::add);
        }
        job.finish(null, Version.CURRENT, folder);
    }
}
