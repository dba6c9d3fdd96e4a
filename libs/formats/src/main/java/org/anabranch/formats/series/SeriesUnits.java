package org.anabranch.formats.series;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** Brings a series to the model's units. A length becomes mm or m by what the model uses it for. */
public final class SeriesUnits {
    private static final String NONE = "none";
    private static final Set<String> DEPTHS = Set.of("rainfall", "evaporation", "forecastEvaporation");
    private static final Set<String> FLOWS =
            Set.of("flow", "demand", "observed", "reference", "gaugedRelease", "volume");

    private final List<Quantity.Series> uses = new ArrayList<>();

    public SeriesUnits(ModelDefinition model) {
        if (!model.series().isEmpty()) {
            collectUses(model.network());
            collectUses(model.waterUsers());
        }
    }

    private void collectUses(@Nullable Object part) {
        if (part instanceof Quantity.Series use) {
            uses.add(use);
        } else if (part instanceof Map<?, ?> map) {
            map.values().forEach(this::collectUses);
        } else if (part instanceof List<?> list) {
            list.forEach(this::collectUses);
        } else if (part instanceof Record && !(part instanceof Quantity) && !(part instanceof Rows)) {
            for (RecordComponent component : part.getClass().getRecordComponents()) {
                try {
                    collectUses(component.getAccessor().invoke(part));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("Cannot read " + component, e);
                }
            }
        }
    }

    /** What to multiply the file's numbers by, for the units and the scale together. Throws a {@link ModelException}. */
    public double factor(String name, SeriesDefinition series, SeriesColumn column) {
        SeriesUnit unit = unitOf(series, column);
        if (unit == null) {
            return series.scale();
        }
        Set<String> keys = uses.stream()
                .filter(use -> use.series().equals(name))
                .map(use -> use.at().path().substring(use.at().path().lastIndexOf('.') + 1))
                .collect(Collectors.toCollection(TreeSet::new));
        boolean asDepth = keys.stream().anyMatch(DEPTHS::contains);
        boolean asLevel = keys.contains("level");
        // A scale may be a catchment's area, which does turn a depth into a flow.
        boolean mismatched =
                series.scale() == 1 && (unit.isLength ? keys.stream().anyMatch(FLOWS::contains) : asDepth || asLevel);
        if (mismatched || (asDepth && asLevel)) {
            throw new ModelException(
                    series.at(),
                    "the series is in " + unit.symbol + ", but is used for " + String.join(" and ", keys) + ".",
                    "Choose another column, or convert it with units: none and a scale.");
        }
        double conversion =
                !unit.isLength || asDepth ? unit.factor : asLevel ? unit.factor / SeriesUnit.METRES.factor : 1;
        return conversion * series.scale();
    }

    private static @Nullable SeriesUnit unitOf(SeriesDefinition series, SeriesColumn column) {
        String given = series.units();
        if (given == null ? column.units().isEmpty() : given.equals(NONE)) {
            return null;
        }
        Place at = series.at().key("units");
        String written = given == null ? column.units() : given;
        SeriesUnit unit = SeriesUnit.named(written)
                .orElseThrow(() -> new ModelException(
                        at,
                        "the units \"" + written + "\"" + (given == null ? " of " + series.file() : "")
                                + " are not known.",
                        "Give units: "
                                + Stream.of(SeriesUnit.values())
                                        .map(known -> known.symbol)
                                        .collect(Collectors.joining(", "))
                                + ", or none to take the numbers as they are."));
        if (SeriesUnit.named(column.units()).orElse(unit) != unit) {
            throw new ModelException(
                    at,
                    "the model says " + given + ", but " + series.file() + " says " + column.units() + ".",
                    "Remove this key. If the file is wrong, give units: none and a scale.");
        }
        return unit;
    }
}
