package org.anabranch.formats.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.MonthDay;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.ManagerDefinition;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.time.Season;

/** What the console and the report need to know of a model, as JSON. It is no public format. */
public final class Outline {
    /** A larger river is not drawn, so its schematic needs no recorders. The same limit is in schematic.js. */
    private static final int MOST_ELEMENTS_DRAWN = 300;

    private Outline() {}

    public static String json(Model model) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(model, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** All that the console's views read. */
    public static List<String> recorders(Model model) {
        Stream<String> managers = model.catalogue().all().stream()
                .map(RecorderName::path)
                .filter(path -> path.startsWith("groups/") || path.startsWith("portfolios/"));
        return Stream.of(
                        ofSchematic(model),
                        model.definition().actions().keySet().stream().flatMap(path -> ofAction(model, path)),
                        managers)
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    static Stream<String> ofSchematic(Model model) {
        return model.elements().stream()
                .limit(model.elements().size() > MOST_ELEMENTS_DRAWN ? 0 : MOST_ELEMENTS_DRAWN)
                .flatMap(name -> {
                    ElementDefinition element =
                            requireNonNull(model.definition().network().get(name));
                    Stream<String> own = element instanceof StorageDefinition storage
                            ? Stream.concat(
                                    Stream.of("volume"),
                                    IntStream.rangeClosed(1, storage.outlets().size())
                                            .mapToObj(i -> "outlets/" + i + "/flow"))
                            : Stream.of("effluentFlow");
                    return Stream.concat(Stream.of("downstreamFlow", "order"), own)
                            .map(recorder -> name + "/" + recorder);
                })
                .filter(model.catalogue()::has);
    }

    static Stream<String> ofAction(Model model, String path) {
        return Stream.concat(
                        Stream.of(nodeOf(path) + "/upstreamFlow"),
                        Stream.of("fullRequirement", "daysInSpell", "outcome", "volumeOrdered")
                                .map(name -> path + "/" + name))
                .filter(model.catalogue()::has);
    }

    static void write(Model model, JsonGenerator json) throws IOException {
        ModelDefinition definition = model.definition();
        json.writeStartObject();
        json.writeStringField("name", Objects.requireNonNullElse(definition.name(), ""));
        json.writeStringField("start", model.period().start().toString());
        json.writeStringField("end", model.period().end().toString());
        json.writeStringField("waterYear", written(definition.waterYear()));
        writeWarnings(model.warnings(), json);
        writeElements(model, json);
        writeActions(model, json);
        json.writeArrayFieldStart("managers");
        for (Map.Entry<String, ManagerDefinition> manager :
                definition.flowManagers().entrySet()) {
            json.writeStartObject();
            json.writeStringField("name", manager.getKey());
            writeNames(json, "groups", manager.getValue().groups().keySet());
            writeNames(json, "portfolios", manager.getValue().portfolios().keySet());
            json.writeEndObject();
        }
        json.writeEndArray();
        writeNames(json, "recorders", recorders(model));
        json.writeEndObject();
    }

    static void writeWarnings(List<Problem> warnings, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("warnings");
        for (Problem warning : warnings) {
            json.writeStartObject();
            json.writeStringField("file", warning.file().replaceFirst(".*[/\\\\]", ""));
            json.writeNumberField("line", warning.line());
            json.writeStringField("path", warning.path());
            json.writeStringField("cause", warning.cause());
            json.writeStringField("remedy", warning.remedy());
            json.writeStringField("code", warning.code());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeElements(Model model, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("elements");
        for (String name : model.elements()) {
            ElementDefinition element =
                    requireNonNull(model.definition().network().get(name));
            json.writeStartObject();
            json.writeStringField("name", name);
            json.writeStringField("type", Spelling.typeName(element.getClass()));
            writeNames(
                    json,
                    "to",
                    element.destinations().stream()
                            .flatMap(each -> Stream.ofNullable(each.name()))
                            .toList());
            json.writeNumberField(
                    "capacity", element instanceof StorageDefinition storage ? storage.fullSupplyVolume() : 0);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeActions(Model model, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("actions");
        for (Map.Entry<String, ActionDefinition> action :
                model.definition().actions().entrySet()) {
            Season season = Objects.requireNonNullElse(
                    action.getValue().season(),
                    Season.yearFrom(model.definition().waterYear()));
            json.writeStartObject();
            json.writeStringField("path", action.getKey());
            json.writeStringField("node", nodeOf(action.getKey()));

            json.writeStringField("seasonStart", written(season.start()));
            json.writeStringField("seasonEnd", written(season.end()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static String nodeOf(String action) {
        return action.substring(0, action.indexOf('/'));
    }

    private static String written(MonthDay day) {
        return day.toString().substring("--".length());
    }

    static void writeNames(JsonGenerator json, String field, Collection<String> names) throws IOException {
        json.writeFieldName(field);
        json.writeArray(names.toArray(String[]::new), 0, names.size());
    }
}
