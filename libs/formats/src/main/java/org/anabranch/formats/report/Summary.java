package org.anabranch.formats.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anabranch.formats.seasons.SeasonRow;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.MinimumFlowDefinition;
import org.anabranch.simulation.model.OwnershipDefinition;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.model.SupplyPointDefinition;
import org.anabranch.simulation.model.WaterUserDefinition;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.Warning;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.time.Season;
import org.anabranch.simulation.time.Today;

/** What a planner wants to know of a run, gathered a day at a time from its recorders. */
public final class Summary {
    private final Model model;
    private final Tracks tracks;
    private final Season waterYear;
    private final List<Section> sections = new ArrayList<>();
    private final SeasonLog seasons;
    private final WaterBalance balance;
    private final List<Track> columns;
    private final List<Row> rows;
    private final Writer years;
    private final YearlyTable yearly;
    private final ChartData charts;

    private record Section(List<String> headings, List<Row> rows, Supplier<List<String>> notes) {
        TextTable table() {
            TextTable table = new TextTable(headings.toArray(String[]::new));
            rows.forEach(row -> table.add(row.cells()));
            return table;
        }
    }

    /** It writes the yearly table to {@code years} as it goes, and hands over each season as it ends. */
    public Summary(Model model, Writer years, Consumer<SeasonRow> eachSeason) {
        this.model = model;
        this.years = years;
        tracks = new Tracks(model);
        waterYear = Season.yearFrom(model.definition().waterYear());
        seasons = new SeasonLog(tracks, eachSeason);
        sections.add(new Section(List.of(ActionRow.HEADINGS), seasons.rows().toList(), seasons::notes));
        section(
                SupplyRow.headings("Water user", "Demand"),
                waterUsers().map(name -> new SupplyRow(name, "demand", tracks)));
        section(
                SupplyRow.headings("Minimum flow", "Required"),
                namesOf(MinimumFlowDefinition.class).map(name -> new SupplyRow(name, "requirement", tracks)));
        section(
                AllocationRow.HEADINGS,
                model.definition().accounting().entrySet().stream()
                        .flatMap(system -> system.getValue().accountTypes().keySet().stream()
                                .map(type -> new AllocationRow(system.getKey(), type, tracks))));
        section(
                new String[] {"Storage", "Capacity", "Mean", "Lowest", "On", "Spill"},
                tracks.elements(StorageDefinition.class).entrySet().stream()
                        .map(storage -> storageRow(storage.getKey(), storage.getValue())));
        OwnershipDefinition ownership = model.definition().ownership();
        section(
                new String[] {"Owner's net credit, ML", "Mean", "Lowest", "On", "At the end"},
                ownership == null ? Stream.empty() : ownership.owners().stream().map(this::debtRow));
        balance = new WaterBalance(tracks);
        yearly = new YearlyTable(tracks, waterUsers().toList());
        charts = new ChartData(tracks);
        columns = tracks.all();
        double[] opening = new Simulation(model).recording(recorders()).read();
        for (int i = 0; i < opening.length; i++) {
            columns.get(i).opening = opening[i];
        }
        rows = sections.stream().flatMap(section -> section.rows().stream()).toList();
    }

    /** The water users, and the supply points that belong to none. */
    private Stream<String> waterUsers() {
        Map<String, WaterUserDefinition> users =
                new TreeMap<>(model.definition().waterUsers());
        return Stream.concat(
                namesOf(SupplyPointDefinition.class)
                        .filter(name -> users.values().stream()
                                .noneMatch(user -> user.supplyPoints().containsKey(name))),
                users.keySet().stream().map(name -> "users/" + name));
    }

    private Row debtRow(String owner) {
        Track credit = tracks.of("owners", owner, "netCredit");
        return () -> new String[] {
            owner,
            TextTable.whole(credit.total / model.period().days()),
            TextTable.whole(credit.lowest),
            LocalDate.ofEpochDay(credit.lowestDay).toString(),
            TextTable.whole(credit.latest)
        };
    }

    private Stream<String> namesOf(Class<? extends ElementDefinition> type) {
        return tracks.elements(type).keySet().stream();
    }

    private void section(String[] headings, Stream<Row> members) {
        sections.add(new Section(List.of(headings), members.toList(), List::of));
    }

    private Row storageRow(String name, StorageDefinition storage) {
        Track volume = tracks.of(name, "volume");
        Track spill = tracks.of(name, "spill");
        double capacity = storage.fullSupplyVolume();
        return () -> new String[] {
            name,
            TextTable.whole(capacity),
            TextTable.percent(volume.total / model.period().days(), capacity),
            TextTable.percent(volume.lowest, capacity),
            LocalDate.ofEpochDay(volume.lowestDay).toString(),
            tracks.volume(spill.total)
        };
    }

    /** The recorders whose values it must be given, in order. */
    public List<RecorderName> recorders() {
        return tracks.paths().stream().map(model.catalogue()::get).toList();
    }

    public void add(LocalDate date, double[] values) {
        int day = Today.dayOf(date);
        for (int i = 0; i < values.length; i++) {
            columns.get(i).add(day, values[i]);
        }
        rows.forEach(Row::closeDay);
        seasons.closeDay();
        yearly.closeDay();
        charts.closeDay();
        int year = waterYear.yearOf(day);
        if (day == waterYear.lastDay(year) || day == model.period().lastDay()) {
            rows.forEach(row -> row.closeYear(year));
            writeYear(Math.max(model.period().firstDay(), waterYear.firstDay(year)), date);
            columns.forEach(track -> track.yearTotal = 0);
        }
    }

    private void writeYear(int firstDay, LocalDate end) {
        try {
            years.write((firstDay == model.period().firstDay() ? YearlyTable.HEADINGS : "")
                    + yearly.closeYear(LocalDate.ofEpochDay(firstDay), end));
            years.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The tables as text, under a heading that names the version that simulated the run. */
    public String render(String version) {
        String name = model.definition().name();
        StringBuilder text = new StringBuilder(name == null ? "" : name + ": ").append(remarks(version));
        model.warnings().stream()
                .filter(warning -> warning.code().equals(Warning.GAPS_FILLED.code()))
                .forEach(filled -> text.append(filled.cause() + " " + filled.remedy() + "\n"));
        tables().forEach((table, notes) -> {
            text.append(table.render(""));
            notes.forEach(note -> text.append(note).append('\n'));
        });
        return text.toString();
    }

    /** Those that have rows, each with the lines that go under it. */
    private Map<TextTable, List<String>> tables() {
        Map<TextTable, List<String>> tables = new LinkedHashMap<>();
        sections.stream()
                .filter(section -> !section.rows().isEmpty())
                .forEach(section -> tables.put(section.table(), section.notes().get()));
        tables.put(balance.table(), List.of());
        return tables;
    }

    private String remarks(String version) {
        int days = model.period().days();
        return model.period() + ", " + TextTable.whole(days) + (days == 1 ? " day" : " days")
                + (tracks.isYearly() ? ". Flows are means in ML a year.\n" : ". Flows are totals in ML.\n")
                + simulatedBy(version) + "\n";
    }

    public static String simulatedBy(String version) {
        return "Simulated by Anabranch " + version + ".";
    }

    /** The same tables, with all else that the report shows. */
    public String json(String version, List<Problem> warnings) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("remarks", remarks(version));
            Outline.writeWarnings(warnings, json);
            json.writeFieldName("outline");
            Outline.write(model, json);
            json.writeArrayFieldStart("tables");
            for (Map.Entry<TextTable, List<String>> table : tables().entrySet()) {
                json.writeStartObject();
                json.writeArrayFieldStart("rows");
                for (List<String> row : table.getKey().rows()) {
                    json.writeArray(row.toArray(String[]::new), 0, row.size());
                }
                json.writeEndArray();
                Outline.writeNames(json, "notes", table.getValue());
                json.writeEndObject();
            }
            json.writeEndArray();
            seasons.writeFields(json);
            charts.writeFields(json);
            json.writeEndObject();
        }
        return text.toString();
    }
}
