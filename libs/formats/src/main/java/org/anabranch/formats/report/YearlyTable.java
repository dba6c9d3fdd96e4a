package org.anabranch.formats.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.anabranch.formats.text.CsvText;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.environment.Outcome;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.problem.Spelling;

/** A row for each water year and each measure of an action, an account or a water user. Volumes are in ML. */
final class YearlyTable {
    static final String HEADINGS = "start,end,kind,name,measure,value\n";

    private final List<Measure> measures = new ArrayList<>();
    private final Map<Track, int[]> outcomes = new LinkedHashMap<>();
    private final Tracks tracks;

    private record Measure(String kind, String name, String measure, DoubleSupplier value) {}

    /** {@code users} are the paths of the water users, and of the supply points that belong to none. */
    YearlyTable(Tracks tracks, List<String> users) {
        this.tracks = tracks;
        ModelDefinition model = tracks.model.definition();
        model.actions().keySet().forEach(this::addAction);
        model.accounting()
                .forEach((system, written) -> written.accounts().forEach((name, account) -> {
                    addTotals("account", name, "accounts/" + name, "credited", "debited", "refunded", "forfeit");
                    Track balance = tracks.of("accounts", name, "balance");
                    Track allocation = tracks.of("accounting", system, account.type(), "allocation");
                    measures.add(new Measure("account", name, "balance", () -> balance.latest));
                    measures.add(new Measure("account", name, "allocation", () -> allocation.latest));
                }));
        users.forEach(
                path -> addTotals("user", path.replaceFirst("^users/", ""), path, "demand", "extracted", "shortfall"));
    }

    private void addAction(String path) {
        int[] counts = new int[Outcome.values().length];
        outcomes.put(tracks.of(path, "outcome"), counts);
        for (Outcome outcome : EnumSet.complementOf(EnumSet.of(Outcome.NONE))) {
            measures.add(new Measure("action", path, Spelling.keyword(outcome), () -> counts[outcome.code()]));
        }
        addTotals("action", path, path, "volumeOrdered", "charged");
    }

    private void addTotals(String kind, String name, String path, String... recorders) {
        for (String recorder : recorders) {
            Track track = tracks.of(path, recorder);
            measures.add(new Measure(kind, name, recorder, () -> track.yearTotal));
        }
    }

    void closeDay() {
        outcomes.forEach((outcome, counts) -> counts[(int) outcome.latest]++);
    }

    /** The rows of the year that has just ended. */
    String closeYear(LocalDate start, LocalDate end) {
        StringBuilder text = new StringBuilder();
        for (Measure row : measures) {
            text.append(String.join(
                    ",", start.toString(), end.toString(), row.kind(), CsvText.quote(row.name()), row.measure(), ""));
            Literals.appendNumber(text, row.value().getAsDouble());
            text.append('\n');
        }
        outcomes.values().forEach(counts -> Arrays.fill(counts, 0));
        return text.toString();
    }
}
