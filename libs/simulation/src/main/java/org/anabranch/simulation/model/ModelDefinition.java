package org.anabranch.simulation.model;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.anabranch.simulation.problem.Acceptance;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A whole model file. Maps keep the order in which they were written. */
public record ModelDefinition(
        Place at,
        @Range(min = 1, max = 1) int format,
        @Nullable String name,
        @Default("{}") Dates period,
        @Default("07-01") MonthDay waterYear,
        Map<String, SeriesDefinition> series,
        @Columns({"x", "y"}) Map<String, TableDefinition> tables,
        Map<String, VariableDefinition> variables,
        Map<String, FunctionDefinition> functions,
        Map<String, ElementDefinition> network,
        Map<String, WaterUserDefinition> waterUsers,
        @Nullable OwnershipDefinition ownership,
        @Range @Nullable Quantity offAllocationCap,
        Map<String, AccountingDefinition> accounting,
        Map<String, ManagerDefinition> flowManagers,
        List<String> record,
        List<String> accept) {

    /** The first and last days of the run. An end that is left out is as far as all the series reach. */
    public record Dates(
            Place at, @Nullable LocalDate start, @Nullable LocalDate end) {}

    /** The names of the elements of one type, in alphabetical order. */
    public List<String> namesOf(Class<? extends ElementDefinition> type) {
        return network.keySet().stream()
                .filter(key -> type.isInstance(network.get(key)))
                .sorted()
                .toList();
    }

    /** Every environmental action, by its {@code Node/Action} path. */
    public Map<String, ActionDefinition> actions() {
        Map<String, ActionDefinition> actions = new LinkedHashMap<>();
        new TreeMap<>(network).forEach((node, element) -> {
            if (element instanceof EnvironmentalFlowDefinition site) {
                site.actions().forEach((action, definition) -> actions.put(node + "/" + action, definition));
            }
        });
        return actions;
    }

    public List<Acceptance> accepted() {
        return accept.stream().map(Acceptance::of).toList();
    }
}
