package org.anabranch.formats.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anabranch.formats.seasons.SeasonReader;
import org.anabranch.formats.seasons.SeasonRow;

/** The seasons of a run, as the summary counts them and the report lists them. */
final class SeasonLog {
    /** The report lists no more than these, so that its size is bounded. */
    private static final int MOST_LISTED = 20_000;

    private final Map<String, ActionRow> actions = new LinkedHashMap<>();
    private final SeasonReader reader;
    private final Track[] columns;
    private final double[] values;
    private final List<SeasonRow> listed = new ArrayList<>();
    private final Consumer<SeasonRow> readers;
    private boolean whole = true;

    SeasonLog(Tracks tracks, Consumer<SeasonRow> others) {
        tracks.model
                .definition()
                .actions()
                .forEach((path, action) -> actions.put(path, new ActionRow(path, action, tracks)));
        reader = SeasonReader.of(tracks.model, List.of());
        columns = reader.paths().stream().map(tracks::of).toArray(Track[]::new);
        values = new double[columns.length];
        readers = others.andThen(this::add);
    }

    Stream<Row> rows() {
        return actions.values().stream().map(Row.class::cast);
    }

    void closeDay() {
        for (int i = 0; i < values.length; i++) {
            values[i] = columns[i].latest;
        }
        reader.read(0, values, 0, readers);
    }

    private void add(SeasonRow season) {
        requireNonNull(actions.get(season.action())).count(season);
        whole = listed.size() < MOST_LISTED;
        if (whole) {
            listed.add(season);
        }
    }

    /** What goes under the table of actions, a line at a time. */
    List<String> notes() {
        return Stream.concat(
                        Stream.of(
                                "Counts are of whole seasons, or of events for translucency. Worst run is the most missed in a row."),
                        actions.values().stream().flatMap(action -> action.whyMissed().stream()))
                .toList();
    }

    void writeFields(JsonGenerator json) throws IOException {
        json.writeBooleanField("allSeasons", whole);
        json.writeArrayFieldStart("seasons");
        for (SeasonRow season : listed) {
            season.writeJson(json);
        }
        json.writeEndArray();
    }
}
