package org.anabranch.studies.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anabranch.studies.report.Headline;
import org.anabranch.studies.report.TextTable;
import org.anabranch.studies.scorecard.Scorecard;

/** Two or more scorecards, set against one another. */
public final class Differences {

    private record Difference(String sentence, double size) {}

    private Differences() {}

    /** A sentence for each headline measure that differs by enough to show, the largest first. */
    public static List<String> inWords(Scorecard base, Scorecard other) {
        double inflow = base.subjects("balance").get(0).get("in");
        Map<String, Double> before = base.byPath();
        Map<String, Double> after = other.byPath();
        List<Difference> all = new ArrayList<>();
        for (Headline headline : Headline.values()) {
            Map<String, Double> was = headline.valuesIn(base);
            headline.valuesIn(other).forEach((name, now) -> {
                double then = was.getOrDefault(name, Double.NaN);
                String passes = "action/" + name + "/passes";
                double passing = headline == Headline.MET
                        ? after.getOrDefault(passes, 0.0) - before.getOrDefault(passes, 0.0)
                        : 0;
                if (!Double.isNaN(now) && (passing != 0 || !headline.format(now).equals(headline.format(then)))) {
                    all.add(new Difference(
                            headline.state(name, now)
                                    + against(headline, then, now)
                                    + (passing > 0 ? " It now passes." : passing < 0 ? " It no longer passes." : ""),
                            headline.sizeOf(Double.isNaN(then) ? now : now - then, inflow) + Math.abs(passing)));
                }
            });
            if (headline == Headline.MET || headline == Headline.EXTRACTED) {
                was.keySet().stream()
                        .filter(name -> !after.containsKey(headline.kind + "/" + name + "/" + headline.measure))
                        .forEach(name -> all.add(new Difference(name + " is gone.", 1)));
            }
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(Difference::size).reversed())
                .map(Difference::sentence)
                .toList();
    }

    private static String against(Headline headline, double then, double now) {
        if (Double.isNaN(then)) {
            return ", with nothing to compare it with.";
        }
        return then == now
                ? ", as before."
                : (now > then ? ", up from " : ", down from ") + headline.format(then) + ".";
    }

    /** A table for each headline measure, with a column for each scorecard. */
    public static List<TextTable> sideBySide(List<String> names, List<Scorecard> scorecards) {
        return Stream.of(Headline.values())
                .map(headline -> {
                    TextTable table = new TextTable(Stream.concat(Stream.of(headline.title), names.stream())
                            .toArray(String[]::new));
                    List<Map<String, Double>> columns =
                            scorecards.stream().map(headline::valuesIn).toList();
                    columns.stream()
                            .flatMap(column -> column.keySet().stream())
                            .distinct()
                            .forEach(name -> table.add(Stream.concat(
                                            Stream.of(name),
                                            columns.stream()
                                                    .map(column ->
                                                            headline.format(column.getOrDefault(name, Double.NaN))))
                                    .toArray(String[]::new)));
                    return table;
                })
                .toList();
    }
}
