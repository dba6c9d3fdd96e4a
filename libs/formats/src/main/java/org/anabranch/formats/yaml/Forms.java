package org.anabranch.formats.yaml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.anabranch.formats.text.Literals;
import org.anabranch.simulation.expression.Parser;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.Cost;
import org.anabranch.simulation.model.DateRange;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.Forecast;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.Rating;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.Setting;
import org.anabranch.simulation.model.TableDefinition;
import org.anabranch.simulation.plausibility.Commas;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;

/** Reads the keys that can be written in several forms, telling the forms apart by their shape. */
final class Forms {
    private static final Map<String, Class<?>> QUANTITY_KEYS =
            Map.of("series", Quantity.Series.class, "monthly", Quantity.Monthly.class, "daily", Quantity.Daily.class);
    private static final List<String> RATING_COLUMNS = List.of("level", "ML/d");

    private final Binder binder;
    private final Problems problems;

    Forms(Binder binder, Problems problems) {
        this.binder = binder;
        this.problems = problems;
    }

    static boolean covers(Class<?> type) {
        return type.isInterface() || type == Rows.class || type == FunctionDefinition.class || type == Setting.class;
    }

    Object read(Key key, Node node, Place at) {
        Class<?> type = key.rawType();
        if (type == ElementDefinition.class || type == ActionDefinition.class) {
            return typed(type, node, at);
        } else if (type == FunctionDefinition.class) {
            return function(key, node, at);
        } else if (type == Setting.class) {
            return new Setting(at, node.onOneLine());
        } else if (type == DateRange.class) {
            return binder.read(
                    key.as(node instanceof Node.Mapping ? DateRange.LastDays.class : DateRange.Calendar.class),
                    node,
                    at);
        } else if (type == TableDefinition.class && node instanceof Node.Mapping) {
            return binder.record(TableDefinition.TwoWay.class, node, at, null);
        } else if (type == Rows.class || type == TableDefinition.class) {
            return rows(key, key.columns(), node, at);
        }
        return quantityOrOther(key, node, at);
    }

    private Object quantityOrOther(Key key, Node node, Place at) {
        Class<?> type = key.rawType();
        if (type == Rating.class && node instanceof Node.Sequence) {
            return rows(key, RATING_COLUMNS, node, at);
        } else if (type == Forecast.class && (hasKey(node, "recession") || hasKey(node, "target"))) {
            return binder.record(Forecast.Recession.class, node, at, null);
        } else if (type == AccountingDefinition.Timing.class && isWord(node)) {
            return Scalars.keyword(node, AccountingDefinition.Interval.class);
        } else if (type == Cost.class && isWord(node)) {
            return Scalars.keyword(node, Cost.Estimate.class);
        }
        return quantity(key, node, at);
    }

    private static boolean isWord(Node node) {
        return Scalars.textOrEmpty(node).matches("(?i)(?!true|false)[a-z]+");
    }

    private Object quantity(Key key, Node node, Place at) {
        if (node instanceof Node.Scalar scalar && !scalar.absent()) {
            String text = scalar.text().strip();
            if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
                return new Quantity.Constant(at, Scalars.flag(node) ? 1 : 0);
            }
            return Double.isNaN(Literals.parseNumber(text))
                    ? new Quantity.Formula(at, text, Parser.parse(text))
                    : new Quantity.Constant(at, Scalars.number(node, key.range()));
        }
        for (String name :
                node instanceof Node.Mapping mapping ? mapping.entries().keySet() : Set.<String>of()) {
            Optional<String> form = Spelling.nearest(name, QUANTITY_KEYS.keySet());
            if (form.isPresent()) {
                return binder.record(requireNonNull(QUANTITY_KEYS.get(form.get())), node, at, key.range());
            }
        }
        throw Unreadable.expected("a value", node, "120, {series: name}, {monthly: [12 rates]} or \"an expression\"");
    }

    /** A function can be just its expression. */
    private Object function(Key key, Node node, Place at) {
        if (Key.namesOf(FunctionDefinition.class).stream().anyMatch(name -> hasKey(node, name))) {
            return binder.record(FunctionDefinition.class, node, at, null);
        }
        return new FunctionDefinition(at, (Quantity) quantity(key, node, at), FunctionDefinition.Time.START_OF_DAY, 0);
    }

    private Rows rows(Key key, List<String> columns, Node node, Place at) {
        String shape = "[" + String.join(", ", columns) + "]";
        if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
            throw Unreadable.expected("a table", node, "[" + shape + ", " + shape + "]");
        }
        List<List<Double>> rows = new ArrayList<>();
        for (int i = 0; i < list.items().size(); i++) {
            Node item = list.items().get(i);
            Place place = Binder.addKey(at, String.valueOf(i + 1), item.origin());
            binder.checkCommas(item, place);
            try {
                rows.add(row(
                        key,
                        columns,
                        item,
                        rows.isEmpty()
                                ? Double.NEGATIVE_INFINITY
                                : rows.get(rows.size() - 1).get(0)));
            } catch (Unreadable e) {
                e.report(place, problems);
            }
        }
        if (rows.size() < list.items().size()) {
            problems.giveUpOn(at);
            return emptyRows(at);
        }
        return new Rows(at, List.copyOf(rows));
    }

    private static List<Double> row(Key key, List<String> columns, Node node, double previous) {
        if (!(node instanceof Node.Sequence cells) || cells.items().size() != columns.size()) {
            throw new Unreadable(
                    "this is not a row of " + columns.size() + " numbers.",
                    Commas.remedy(node instanceof Node.Sequence list ? list.written() : "")
                            .orElse("Write [" + String.join(", ", columns) + "]."));
        }
        List<Double> row = cells.items().stream()
                .map(cell -> Scalars.number(cell, key.range()))
                .toList();
        if (row.get(0) <= previous) {
            throw new Unreadable(
                    "the " + columns.get(0) + " does not rise from the row before.",
                    "Sort the rows, and remove any repeat.");
        }
        return row;
    }

    private static Rows emptyRows(Place at) {
        return new Rows(at, List.of(List.of(0.0, 0.0, 0.0)));
    }

    /** An element or action, whose {@code type} is the name of its record. */
    private Object typed(Class<?> family, Node node, Place at) {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (Class<?> type : family.getPermittedSubclasses()) {
            types.put(Spelling.typeName(type), type);
        }
        Map<String, Node.Entry> entries = new LinkedHashMap<>(Binder.entriesOf(node, "{type: ..., ...}"));
        Node.Entry written = entries.remove("type");
        String name = written == null ? "" : Scalars.textOrEmpty(written.value());
        if (!types.containsKey(name)) {
            problems.missing(
                    written == null ? at.key("type") : Binder.addKey(at, "type", written.origin()),
                    name.isEmpty() ? "the type is missing." : "there is no type \"" + name + "\".",
                    Spelling.remedy(name, "type", types.keySet()));
            Optional<String> meant = Spelling.nearest(name, types.keySet());
            if (meant.isEmpty()) {
                problems.giveUpOn(at);
            }
            name = meant.orElseGet(() -> Collections.max(
                    types.keySet(),
                    Comparator.comparingLong(type -> Key.namesOf(requireNonNull(types.get(type))).stream()
                            .filter(entries::containsKey)
                            .count())));
        }
        return binder.record(requireNonNull(types.get(name)), new Node.Mapping(node.origin(), entries), at, null);
    }

    Object standIn(Key key, Place at) {
        Class<?> type = key.rawType();
        Quantity one = new Quantity.Constant(at, 1);
        if (type == ElementDefinition.class || type == ActionDefinition.class) {
            return typed(type, new Node.Mapping(at, Map.of()), at);
        } else if (type == FunctionDefinition.class) {
            return new FunctionDefinition(at, one, FunctionDefinition.Time.START_OF_DAY, 0);
        } else if (type == DateRange.class) {
            return DateRange.Calendar.PREVIOUS_DAY;
        }
        return type == Rows.class || type == TableDefinition.class ? emptyRows(at) : one;
    }

    private static boolean hasKey(Node node, String key) {
        return node instanceof Node.Mapping mapping && mapping.entries().containsKey(key);
    }
}
