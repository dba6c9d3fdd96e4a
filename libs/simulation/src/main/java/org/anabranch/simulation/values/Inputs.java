package org.anabranch.simulation.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.TimeSeries;
import org.anabranch.simulation.time.Today;

/** The period of a run, and its series with their gaps dealt with. Immutable. */
public record Inputs(Period period, Map<String, TimeSeries> series) {
    private static final int MOST_GAPS_LISTED = 3;

    /**
     * Settles the period and checks that each series covers it.
     *
     * @param data the series that could be read, by name
     */
    public static Inputs prepare(ModelDefinition model, Map<String, TimeSeries> data, Problems problems) {
        Optional<Period> period = period(model, data, problems);
        Map<String, TimeSeries> series = new TreeMap<>();
        model.series().forEach((name, definition) -> {
            TimeSeries read = data.get(name);
            series.put(
                    name,
                    read == null || period.isEmpty()
                            ? new TimeSeries(0, new double[1])
                            : withoutGaps(read, period.get(), definition, problems));
        });
        return new Inputs(period.orElse(new Period(0, 0)), Collections.unmodifiableMap(series));
    }

    private static Optional<Period> period(ModelDefinition model, Map<String, TimeSeries> data, Problems problems) {
        ModelDefinition.Dates dates = model.period();
        if (data.isEmpty() && (dates.start() == null || dates.end() == null)) {
            if (model.series().isEmpty()) {
                problems.error(
                        dates.at(),
                        "the model has no series to take its dates from.",
                        "Give both, as in period: {start: 2000-07-01, end: 2010-06-30}.");
            }
            return Optional.empty();
        }
        List<Period> spans = data.values().stream().map(TimeSeries::period).toList();
        Period period = new Period(
                dates.start() != null
                        ? Today.dayOf(dates.start())
                        : spans.stream().mapToInt(Period::firstDay).max().orElseThrow(),
                dates.end() != null
                        ? Today.dayOf(dates.end())
                        : spans.stream().mapToInt(Period::lastDay).min().orElseThrow());
        if (period.days() < 1) {
            problems.error(
                    dates.at(),
                    "the run would start on " + period.start() + " and end before that, on " + period.end() + ".",
                    "Give a start that is not after the end, and series that overlap.");
            return Optional.empty();
        }
        if (period.days() > Period.MOST_DAYS) {
            problems.error(
                    dates.at(),
                    "the run would be longer than " + Period.MOST_YEARS + " years.",
                    "Shorten it, or make it an ensemble.");
            return Optional.empty();
        }
        return Optional.of(period);
    }

    /** Data after the period is kept, since orders read ahead. There, a gap holds the last value. */
    private static TimeSeries withoutGaps(TimeSeries read, Period period, SeriesDefinition series, Problems problems) {
        if (read.isWholeOver(period)) {
            return read;
        }
        int firstDay = Math.min(read.period().firstDay(), period.firstDay());
        double[] values = new double[Math.max(read.period().lastDay(), period.lastDay()) - firstDay + 1];
        for (int day = firstDay; day < firstDay + values.length; day++) {
            boolean covered =
                    day >= read.period().firstDay() && day <= read.period().lastDay();
            values[day - firstDay] = covered ? read.on(day) : Double.NaN;
        }
        List<Period> gapsInRun = new ArrayList<>();
        for (int from = 0; from < values.length; from++) {
            if (Double.isNaN(values[from])) {
                int to = from;
                while (to + 1 < values.length && Double.isNaN(values[to + 1])) {
                    to++;
                }
                Period inRun = new Period(
                        Math.max(firstDay + from, period.firstDay()), Math.min(firstDay + to, period.lastDay()));
                if (inRun.days() > 0) {
                    gapsInRun.add(inRun);
                }
                fill(values, from, to, inRun.days() > 0 ? series.gaps() : SeriesDefinition.Gaps.HOLD);
            }
        }
        report(gapsInRun, series, problems);
        return new TimeSeries(firstDay, values);
    }

    private static void fill(double[] values, int from, int to, SeriesDefinition.Gaps rule) {
        double after = to + 1 < values.length ? values[to + 1] : values[Math.max(0, from - 1)];
        double before = from > 0 ? values[from - 1] : after;
        for (int i = from; i <= to; i++) {
            values[i] = switch (rule) {
                case ERROR, ZERO -> 0;
                case HOLD -> before;
                case INTERPOLATE -> before + (after - before) * (i - from + 1) / (to - from + 2);
            };
        }
    }

    private static void report(List<Period> gaps, SeriesDefinition series, Problems problems) {
        if (gaps.isEmpty()) {
            return;
        }
        int days = gaps.stream().mapToInt(Period::days).sum();
        String cause = series.file() + " has no value on " + days + (days == 1 ? " day" : " days") + " of the run: "
                + gaps.stream().limit(MOST_GAPS_LISTED).map(Period::toString).collect(Collectors.joining(", "))
                + (gaps.size() > MOST_GAPS_LISTED ? " and more." : ".");
        if (series.gaps() == SeriesDefinition.Gaps.ERROR) {
            problems.error(
                    series.at(), cause, "Mend the data, shorten the period, or set gaps: zero, hold or interpolate.");
        } else {
            problems.warning(
                    series.at(), cause, "They are filled by the rule gaps: " + Spelling.keyword(series.gaps()) + ".");
        }
    }
}
