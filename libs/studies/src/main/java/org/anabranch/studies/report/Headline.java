package org.anabranch.studies.report;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.anabranch.studies.scorecard.Scorecard;

/** The measures that are shown when scorecards are set side by side. */
public enum Headline {
    MET("action", "frequency", Form.SHARE, "Seasons met", "%s is met in %s of seasons", 1),
    GAP(
            "action",
            "longestGap",
            Form.COUNT,
            "Most missed in a row",
            "The most seasons that %s misses in a row is %s",
            0.003),
    CHARGED("action", "charged", Form.FLOW, "Charged, ML a year", "%s costs %s ML a year", 1),
    EXTRACTED("user", "extracted", Form.FLOW, "Taken, ML a year", "%s takes %s ML a year", 1),
    RELIABILITY("user", "reliability", Form.SHARE, "Demand supplied", "%s gets %s of its demand", 1),
    WORST_YEAR(
            "user",
            "worstYear",
            Form.SHARE,
            "Supplied in the worst year",
            "In its worst year, %s gets %s of its demand",
            0.1),
    MINIMUM_FLOW(
            "minimumFlow", "reliability", Form.SHARE, "Minimum flow supplied", "%s gets %s of its required flow", 1),
    ALLOCATION(
            "allocation",
            "mean",
            Form.RATIO,
            "Mean allocation, ML a share",
            "The mean allocation of %s is %s ML a share",
            0.5),
    FORFEITED("account", "forfeited", Form.FLOW, "Forfeited, ML a year", "The account %s forfeits %s ML a year", 0.5),
    STORED("storage", "mean", Form.FLOW, "Mean volume, ML", "%s holds %s ML on average", 0.1),
    SPILL("storage", "spill", Form.FLOW, "Spill, ML a year", "%s spills %s ML a year", 0.25),
    FIT("gauge", "kge", Form.RATIO, "Fit, as KGE", "The fit at %s has a KGE of %s", 1),
    EFFICIENCY("gauge", "nse", Form.RATIO, "Fit, as NSE", "The fit at %s has an NSE of %s", 1),
    OUT("balance", "out", Form.FLOW, "Flow out, ML a year", "The flow out of the model is %2$s ML a year", 0.5);

    public final String kind;
    public final String measure;
    public final String title;

    private final Form form;
    private final String sentence;
    private final double weight;

    /** How a value is written. */
    private enum Form {
        SHARE,
        COUNT,
        FLOW,
        RATIO
    }

    /** {@code weight} puts what a planner asks first, actions and users, ahead of a like change in the rest. */
    Headline(String kind, String measure, Form form, String title, String sentence, double weight) {
        this.kind = kind;
        this.measure = measure;
        this.form = form;
        this.title = title;
        this.sentence = sentence;
        this.weight = weight;
    }

    /** Each subject's value, by its name. */
    public Map<String, Double> valuesIn(Scorecard scorecard) {
        Map<String, Double> values = new LinkedHashMap<>();
        scorecard.scores().stream()
                .filter(score -> score.measure().equals(measure) && score.kind().equals(kind))
                .forEach(score -> values.put(score.name(), score.value()));
        return values;
    }

    public String format(double value) {
        return switch (form) {
            case SHARE -> TextTable.percent(value);
            case COUNT, FLOW -> TextTable.fixed(value, 0);
            case RATIO -> TextTable.fixed(value, 2);
        };
    }

    /** The start of a sentence. */
    public String state(String name, double value) {
        return String.format(Locale.ROOT, sentence, name, format(value));
    }

    /** How much a change matters, with volumes measured against the river's yearly inflow. */
    public double sizeOf(double change, double inflow) {
        return weight * Math.abs(change) / (form == Form.FLOW ? Math.max(1, inflow) : 1);
    }
}
