package org.anabranch.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.anabranch.formats.series.Months;
import org.anabranch.formats.series.SeriesColumn;
import org.anabranch.formats.series.SeriesFile;
import org.anabranch.formats.text.InputFile;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.TimeSeries;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows how a data file is read. */
@Command(
        name = "series",
        header = "Prints one column of a data file as date,value, in the units of the file.",
        description = "A gap is blank. The layout, units and gaps that were found go to standard error.",
        footer = {"%nExample:", "  anabranch series examples/cotter/CAMELS-AUS_410730.csv --column 410730_Q"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SeriesCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "FILE", description = "A text file or a workbook.")
    private Path file;

    @Option(names = "--column", paramLabel = "NAME", description = "Its heading. Default: the only column of values.")
    private @Nullable String column;

    @Option(names = "--sheet", paramLabel = "NAME", description = "In a workbook. Default: the only sheet with dates.")
    private @Nullable String sheet;

    @Option(
            names = "--date-format",
            paramLabel = "FORMAT",
            description = "For dates that are ambiguous, as in dd/MM/yy.")
    private @Nullable String dateFormat;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "For numbers that are ambiguous.")
    private SeriesDefinition.@Nullable DecimalMark decimalMark;

    @Option(
            names = "--missing",
            paramLabel = "NUMBER",
            split = ",",
            description = "The numbers that stand for no reading, in place of those that it would guess.")
    private @Nullable List<Double> missing;

    @Option(names = "--monthly", paramLabel = "totals|rates", description = "What the values of a monthly table are.")
    private SeriesDefinition.@Nullable Monthly monthly;

    @Override
    public void run() {
        Place at = Place.of(file.toString(), 0);
        SeriesDefinition series = new SeriesDefinition(
                at, file.toString(), sheet, column, dateFormat, decimalMark, null, 1, null, missing, monthly, true);
        SeriesColumn read =
                SeriesFile.read(InputFile.onDisk(file, at), List.of(series)).get(0);
        if (read.looksMonthly()) {
            throw Months.refusal(series);
        }
        TimeSeries values = read.data().values();
        Period period = values.period();
        PrintWriter out = command.commandLine().getOut();
        out.print("date,value\n");
        List<LocalDate> firstGaps = new ArrayList<>();
        int gaps = 0;
        for (int day = period.firstDay(); day <= period.lastDay(); day++) {
            StringBuilder line =
                    new StringBuilder().append(LocalDate.ofEpochDay(day)).append(',');
            if (!Double.isNaN(values.on(day))) {
                Literals.appendNumber(line, values.on(day));
            } else if (gaps++ < 3) {
                firstGaps.add(LocalDate.ofEpochDay(day));
            }
            out.print(line.append('\n'));
        }
        out.flush();
        command.commandLine()
                .getErr()
                .printf(
                        "Layout: %s%nColumn: %s%nUnits: %s%nDays: %s, with %s values and %s missing%s%n",
                        read.layout(),
                        read.heading(),
                        read.unit() == null
                                ? "not stated. Unless the model gives units, it uses the numbers as they are."
                                : read.unit().describe(),
                        period,
                        period.days() - gaps,
                        gaps,
                        gaps == 0
                                ? ""
                                : firstGaps.stream()
                                        .map(LocalDate::toString)
                                        .collect(Collectors.joining(", ", ": ", gaps > 3 ? " and more" : "")));
        long marked = read.data().markedDays(period).count();
        if (marked > 0) {
            command.commandLine()
                    .getErr()
                    .println("The file has a number on " + marked
                            + " of the missing days, but a quality code or the number itself marks it as no reading.");
        }
    }
}
