package org.anabranch.formats.yaml;

import static org.anabranch.formats.text.Json.object;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.anabranch.formats.text.Json;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.DateRange;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.Forecast;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.Range;
import org.anabranch.simulation.model.Rating;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.Setting;
import org.anabranch.simulation.model.TableDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Spelling;
import org.jspecify.annotations.Nullable;

/** A JSON Schema of the model file, from the same records that the reader binds. It checks shapes, but not names. */
public final class ModelSchema {
    private final Map<String, Object> definitions = new TreeMap<>();

    private ModelSchema() {}

    public static String text() {
        ModelSchema schema = new ModelSchema();
        Map<String, Object> root =
                object("$schema", "http://json-schema.org/draft-07/schema#", "title", "Anabranch model");
        root.putAll(schema.record(ModelDefinition.class));
        root.put("definitions", schema.definitions);
        return Json.indented(root);
    }

    private Map<String, Object> record(Class<?> type) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        if (ElementDefinition.class.isAssignableFrom(type) || ActionDefinition.class.isAssignableFrom(type)) {
            properties.put("type", object("const", Spelling.typeName(type)));
            required.add("type");
        }
        for (Key key : Key.allOf(type)) {
            if (key.type() != Place.class) {
                boolean optional = key.nullable()
                        || key.defaultText() != null
                        || key.rawType() == List.class
                        || key.rawType() == Map.class;
                Map<String, Object> property = optional ? anyOf(of(key), object("type", "null")) : of(key);
                if (key.defaultText() != null) {
                    property.put("description", "Default: " + key.defaultText());
                }
                properties.put(key.name(), property);
                required.addAll(optional ? List.of() : List.of(key.name()));
            }
        }
        return object(
                "type",
                required.isEmpty() ? List.of("object", "null") : "object",
                "properties",
                properties,
                "required",
                required,
                "additionalProperties",
                false);
    }

    private Map<String, Object> reference(Class<?> type) {
        String name = type.getName()
                .substring(type.getName().lastIndexOf('.') + 1)
                .replace("Definition", "")
                .replace('$', '.');
        if (definitions.putIfAbsent(name, "") == null) {
            definitions.put(name, record(type));
        }
        return object("$ref", "#/definitions/" + name);
    }

    private Map<String, Object> of(Key key) {
        Class<?> type = key.rawType();
        if (type == List.class) {
            return object("type", "array", "items", of(key.item()));
        } else if (type == Map.class) {
            return object("type", "object", "additionalProperties", of(key.item()));
        } else if (Forms.covers(type)) {
            return forms(key);
        } else if (type.isEnum()) {
            return object(
                    "enum",
                    Stream.of(type.getEnumConstants())
                            .map(each -> Spelling.keyword((Enum<?>) each))
                            .toList());
        }
        return type.isRecord() ? reference(type) : scalar(key);
    }

    private static Map<String, Object> scalar(Key key) {
        return switch (key.rawType().getSimpleName()) {
            case "double", "Double" -> number("number", key.range());
            case "int", "Integer" -> number("integer", key.range());
            case "boolean", "Boolean" -> object("type", "boolean");
            case "MonthDay" -> object("type", "string", "pattern", "^\\d\\d?-\\d\\d?$");
            case "LocalDate" -> object("type", "string", "pattern", "^\\d{4,5}[-/]\\d\\d?[-/]\\d");
            default -> object("type", List.of("string", "number", "boolean"));
        };
    }

    private static Map<String, Object> number(String type, @Nullable Range range) {
        Map<String, Object> number = object("type", type);
        if (range != null) {
            number.put("minimum", range.min());
        }
        if (range != null && Double.isFinite(range.max())) {
            number.put("maximum", range.max());
        }
        return number;
    }

    /** The forms that {@link Forms} tells apart. */
    private Map<String, Object> forms(Key key) {
        Class<?> type = key.rawType();
        if (type == ElementDefinition.class || type == ActionDefinition.class) {
            List<Class<?>> types = List.of(type.getPermittedSubclasses());
            return object(
                    "type", "object",
                    "required", List.of("type"),
                    "properties",
                            object(
                                    "type",
                                    object(
                                            "enum",
                                            types.stream()
                                                    .map(Spelling::typeName)
                                                    .toList())),
                    "allOf",
                            types.stream()
                                    .map(each -> object(
                                            "if",
                                            object(
                                                    "properties",
                                                    object("type", object("const", Spelling.typeName(each)))),
                                            "then",
                                            reference(each)))
                                    .toList());
        } else if (type == Setting.class) {
            return object();
        } else if (type == DateRange.class) {
            return anyOf(reference(DateRange.LastDays.class), of(key.as(DateRange.Calendar.class)));
        } else if (type == Rows.class) {
            return rows(key.columns().size());
        } else if (type == TableDefinition.class) {
            return anyOf(rows(2), reference(TableDefinition.TwoWay.class));
        } else if (type == Rating.class) {
            return anyOf(quantity(key), rows(2));
        } else if (type == Forecast.class || type == FunctionDefinition.class) {
            return anyOf(quantity(key), reference(type == Forecast.class ? Forecast.Recession.class : type));
        }
        return quantity(key);
    }

    private Map<String, Object> quantity(Key key) {
        return anyOf(
                number("number", key.range()),
                object("type", List.of("string", "boolean")),
                reference(Quantity.Series.class),
                reference(Quantity.Monthly.class),
                reference(Quantity.Daily.class));
    }

    private static Map<String, Object> rows(int width) {
        return object(
                "type",
                "array",
                "minItems",
                1,
                "items",
                object("type", "array", "minItems", width, "maxItems", width, "items", object("type", "number")));
    }

    private static Map<String, Object> anyOf(Object... forms) {
        return object("anyOf", List.of(forms));
    }
}
