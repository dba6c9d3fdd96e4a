package org.anabranch.studies.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.formats.plan.Plan;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.expression.Syntax;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.studies.report.ChartData;
import org.anabranch.studies.report.Report;
import org.anabranch.studies.report.Summary;
import org.anabranch.studies.report.TextTable;
import org.anabranch.studies.run.Study;
import org.jspecify.annotations.Nullable;

/** What a search found. */
final class SearchReport {
    private static final int MOST_PRINTED = 12;
    private static final int MOST_PLOTS = 8;
    private static final int MOST_POINTS = 5000;

    private final Trials trials;
    private final Report report;

    private SearchReport(Trials trials, Report report) {
        this.trials = trials;
        this.report = report;
    }

    static Report of(Study base, Trials trials, Plan plan, boolean hasEnded, String version, @Nullable ChartData fit) {
        long meeting = trials.all().stream().filter(Trial::meets).count();
        Report report = Report.on(
                base.model(),
                (hasEnded ? "" : "unfinished ") + "search of " + Spelling.count(trials.count(), "run") + " with seed "
                        + plan.seed() + ", "
                        + base.model().period() + "."
                        + (trials.requirements.isEmpty() ? "" : " " + meeting + " met the requirements."),
                base.changes(),
                version);
        new SearchReport(trials, report).write(fit);
        return report;
    }

    private void write(@Nullable ChartData fit) {
        List<Trial> failed = trials.all().stream()
                .filter(trial -> !trial.failure().isEmpty())
                .toList();
        if (!failed.isEmpty()) {
            report.say(Spelling.count(failed.size(), "run") + " gave no result. In run "
                    + failed.get(0).name() + ", " + failed.get(0).failure());
        }
        trials.aims.stream()
                .filter(aim -> aim.formula().syntax() instanceof Syntax.Name name
                        && name.name().endsWith("/bias"))
                .forEach(aim -> report.say(
                        "A bias can be negative. To bring it to zero, minimise ABS(${" + aim.label() + "})."));
        List<Trial> best = trials.best();
        if (best.isEmpty()) {
            trials.all().stream()
                    .filter(trial -> trial.failure().isEmpty())
                    .min(Comparator.comparingDouble(Trial::shortfall))
                    .ifPresent(this::explainMiss);
        } else if (best.size() == 1) {
            describe("Best: run " + best.get(0).name(), best.get(0));
            noteEnds(best.get(0));
            Summary.addFit(report, trials.scorecardOf(best.get(0)));
        } else {
            listCurve(best);
        }
        if (fit != null) {
            fit.drawFit(report);
        }
        draw(best);
    }

    private void describe(String title, Trial trial) {
        TextTable table = new TextTable(title, "Value");
        IntStream.range(0, trials.dials.size())
                .forEach(i ->
                        table.add(trials.dials.get(i).path(), trial.values().get(i)));
        trials.aims.stream()
                .filter(aim -> !trials.measures().contains(aim.label()))
                .forEach(aim -> table.add(aim.label(), figure(aim.valueIn(trial.measures()))));
        trials.measures()
                .forEach(name -> table.add(name, figure(trial.measures().getOrDefault(name, Double.NaN))));
        report.table(table);
    }

    private void noteEnds(Trial best) {
        for (int i = 0; i < trials.dials.size(); i++) {
            Dial dial = trials.dials.get(i);
            if (dial.values().choices().isEmpty()
                    && List.of(dial.valueAt(0), dial.valueAt(1))
                            .contains(best.values().get(i))) {
                report.say(dial.path() + " is at an end of its range. A wider range may do better.");
            }
        }
    }

    private void explainMiss(Trial closest) {
        report.heading("No run met every requirement, so " + Trials.BEST + " is empty.");
        for (Goal requirement : trials.requirements) {
            List<Trial> scored = trials.all().stream()
                    .filter(trial -> trial.failure().isEmpty())
                    .toList();
            long holding = scored.stream()
                    .filter(trial -> requirement.shortfall(trial.measures()) == 0)
                    .count();
            Trial nearest = Collections.min(
                    scored, Comparator.comparingDouble(trial -> requirement.shortfall(trial.measures())));
            if (holding == 0) {
                report.say(requirement.label() + " failed in every run. It came closest in run " + nearest.name()
                        + ", with " + measuresOf(requirement, nearest) + ".");
            } else if (requirement.shortfall(closest.measures()) > 0) {
                report.say(requirement.label() + " held in " + Spelling.count(holding, "run")
                        + ", but never with all the others. The closest run has " + measuresOf(requirement, closest)
                        + ".");
            }
        }
        describe("Closest: run " + closest.name(), closest);
    }

    private static String measuresOf(Goal goal, Trial trial) {
        return goal.formula().names().stream()
                .map(name -> name + " at " + figure(trial.measures().getOrDefault(name, Double.NaN)))
                .collect(Collectors.joining(" and "));
    }

    private void listCurve(List<Trial> best) {
        report.heading("The trade-off has " + best.size() + " runs that no other beats on every aim"
                + (best.size() > MOST_PRINTED
                        ? ". These are spread along it, and " + Trials.BEST + " has them all."
                        : "."));
        TextTable table = new TextTable(Stream.of(
                        Stream.of("Run"),
                        trials.aims.stream().map(Goal::label),
                        trials.dials.stream().map(Dial::path))
                .flatMap(Function.identity())
                .toArray(String[]::new));
        int shown = Math.min(MOST_PRINTED, best.size());
        IntStream.range(0, shown)
                .mapToObj(i -> best.get(i * (best.size() - 1) / (shown - 1)))
                .forEach(trial -> table.add(Stream.of(
                                Stream.of(trial.name()),
                                trials.aims.stream().map(aim -> figure(aim.valueIn(trial.measures()))),
                                trial.values().stream())
                        .flatMap(Function.identity())
                        .toArray(String[]::new)));
        report.table(table);
    }

    private static String figure(double value) {
        return Double.isNaN(value) ? "no value" : TextTable.decimal(value, Math.abs(value) >= 100 ? 1 : 4);
    }

    private void draw(List<Trial> best) {
        Goal first = trials.aims.get(0);
        ToDoubleFunction<Trial> firstAim = trial -> first.valueIn(trial.measures());
        trials.aims.stream()
                .skip(1)
                .limit(MOST_PLOTS)
                .forEach(other -> plot(
                        "The trade-off",
                        first.label(),
                        firstAim,
                        other.label(),
                        trial -> other.valueIn(trial.measures()),
                        best,
                        trials.aims.size() == 2));
        if (trials.aims.size() == 1) {
            plot("Progress", "Run", Trial::number, first.label(), firstAim, best, false);
        }
        IntStream.range(0, trials.dials.size())
                .filter(i -> trials.all().stream()
                        .noneMatch(trial ->
                                Double.isNaN(Literals.parseNumber(trial.values().get(i)))))
                .limit(MOST_PLOTS)
                .forEach(i -> plot(
                        "Against " + trials.dials.get(i).path(),
                        trials.dials.get(i).path(),
                        trial -> Literals.parseNumber(trial.values().get(i)),
                        first.label(),
                        firstAim,
                        best,
                        false));
    }

    private void plot(
            String title,
            String across,
            ToDoubleFunction<Trial> x,
            String up,
            ToDoubleFunction<Trial> y,
            List<Trial> best,
            boolean joined) {
        int every = (trials.count() - 1) / MOST_POINTS + 1;
        List<Trial> scored = trials.all().stream()
                .filter(trial -> trial.failure().isEmpty() && trial.number() % every == 0)
                .toList();
        Map<String, List<Trial>> groups = new LinkedHashMap<>();
        groups.put(
                "Fails a requirement",
                scored.stream().filter(trial -> !trial.meets()).toList());
        groups.put("Other runs", scored.stream().filter(Trial::meets).toList());
        groups.put("Best", best);
        report.plot(
                title,
                across,
                up,
                groups.entrySet().stream()
                        .map(group -> new Report.Points(
                                group.getKey(),
                                joined && group.getKey().equals("Best"),
                                group.getValue().stream().map(x::applyAsDouble).toList(),
                                group.getValue().stream().map(y::applyAsDouble).toList()))
                        .toList());
    }
}
