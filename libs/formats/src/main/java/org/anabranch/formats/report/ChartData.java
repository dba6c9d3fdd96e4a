package org.anabranch.formats.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.model.StorageDefinition;

/** The series and means that the report draws. A long run is kept as means of several days, so that its size is bounded. */
final class ChartData {
    private static final int MOST_POINTS = 50_000;
    private static final int MOST_OF_A_KIND = 20;

    private final Map<String, Track> means = new LinkedHashMap<>();
    private final List<Series> series;
    private final int days;
    private final int step;
    private int day;

    /** Codes are not averaged. A step keeps the highest. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Series(String path, Track track, boolean isCode, float[] points) {}

    ChartData(Tracks tracks) {
        Model model = tracks.model;
        days = model.period().days();
        step = (days - 1) / MOST_POINTS + 1;
        Outline.ofSchematic(model).forEach(path -> means.put(path, tracks.of(path)));
        Stream<String> ends = model.elements().stream()
                .filter(name -> requireNonNull(model.definition().network().get(name))
                                .destinations()
                                .get(0)
                                .name()
                        == null);
        series = Stream.of(
                        model.definition().actions().keySet().stream()
                                .limit(MOST_OF_A_KIND)
                                .flatMap(path -> Outline.ofAction(model, path)),
                        ends.limit(MOST_OF_A_KIND).map(name -> name + "/downstreamFlow"),
                        tracks.elements(StorageDefinition.class).keySet().stream()
                                .limit(MOST_OF_A_KIND)
                                .map(name -> name + "/volume"),
                        model.layout().accountTypes().stream()
                                .limit(MOST_OF_A_KIND)
                                .map(type -> "accounting/" + type + "/allocation"))
                .flatMap(Function.identity())
                .distinct()
                .map(path ->
                        new Series(path, tracks.of(path), path.endsWith("/outcome"), new float[(days - 1) / step + 1]))
                .toList();
    }

    void closeDay() {
        int point = day++ / step;
        int width = Math.min(step, days - point * step);
        for (Series each : series) {
            float value = (float) each.track().latest;
            each.points()[point] =
                    each.isCode() ? Math.max(each.points()[point], value) : each.points()[point] + value / width;
        }
    }

    void writeFields(JsonGenerator json) throws IOException {
        json.writeNumberField("step", step);
        json.writeObjectFieldStart("means");
        for (Map.Entry<String, Track> mean : means.entrySet()) {
            json.writeNumberField(mean.getKey(), Math.round(1e4 * mean.getValue().total / days) / 1e4);
        }
        json.writeEndObject();
        json.writeObjectFieldStart("series");
        for (Series each : series) {
            ByteBuffer bytes =
                    ByteBuffer.allocate(Float.BYTES * each.points().length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(each.points());
            json.writeBinaryField(each.path(), bytes.array());
        }
        json.writeEndObject();
    }
}
