package org.anabranch.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.anabranch.simulation.maths.Dependencies;
import org.anabranch.simulation.model.ConfluenceDefinition;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.GaugeDefinition;
import org.anabranch.simulation.model.InflowDefinition;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;

/** The elements of a model in the order of the flow, and which outlets lead to each. Immutable. */
final class Network {
    private final List<String> order;
    private final Map<String, List<Source>> sources = new HashMap<>();

    /** An outlet of an element, counted from 0. */
    record Source(String element, int outlet) {}

    Network(ModelDefinition model, Problems problems) {
        SortedMap<String, ElementDefinition> elements = new TreeMap<>(model.network());
        if (elements.isEmpty()) {
            problems.error(
                    model.at().key("network"),
                    "the model has no elements.",
                    "Add some, starting with an inflow or a storage.");
        }
        Dependencies dependencies = new Dependencies(elements.keySet());
        elements.forEach((name, element) -> {
            for (int outlet = 0; outlet < element.destinations().size(); outlet++) {
                ElementDefinition.Destination to = element.destinations().get(outlet);
                if (to.name() != null && connect(new Source(name, outlet), to.name(), to.at(), elements, problems)) {
                    dependencies.add(to.name(), name);
                }
            }
        });
        order = dependencies.sort(circle -> {
            List<String> downstream = new ArrayList<>(circle);
            Collections.reverse(downstream);
            problems.error(
                    requireNonNull(elements.get(downstream.get(0))).at().key("to"),
                    "the river runs in a circle: " + String.join(" to ", downstream) + ".",
                    "Point one of these elements further downstream.");
        });
        elements.forEach((name, element) -> checkInlets(name, element, problems));
    }

    private boolean connect(
            Source source, String to, Place at, Map<String, ElementDefinition> elements, Problems problems) {
        if (!elements.containsKey(to)) {
            problems.unknown(at, "element", to, elements.keySet());
            return false;
        }
        List<Source> inlets = sources.computeIfAbsent(to, name -> new ArrayList<>());
        if (inlets.size() == (elements.get(to) instanceof ConfluenceDefinition ? 2 : 1)) {
            problems.error(
                    at,
                    to + " already takes the flow of "
                            + inlets.stream().map(Source::element).collect(Collectors.joining(" and ")) + ".",
                    "Join branches at a confluence, two at a time.");
            return false;
        }
        inlets.add(source);
        return true;
    }

    private void checkInlets(String name, ElementDefinition element, Problems problems) {
        int inlets = sourcesOf(name).size();
        boolean makesWater = element instanceof InflowDefinition
                || element instanceof StorageDefinition
                || (element instanceof GaugeDefinition gauge && gauge.setFlow());
        if (inlets == 0 && !makesWater) {
            problems.warning(
                    element.at(), "nothing flows to this element.", "Point another at it with to: " + name + ".");
        } else if (inlets == 1 && element instanceof ConfluenceDefinition) {
            problems.warning(
                    element.at(), "only one branch leads here.", "Point a second at it with to: " + name + ".");
        }
    }

    List<String> order() {
        return order;
    }

    /** In the order of their names. */
    List<Source> sourcesOf(String name) {
        return sources.getOrDefault(name, List.of());
    }
}
