package org.anabranch.simulation.river;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.problem.Problems;

/** Finds the ways downstream from an element. */
final class Routes {
    private final Map<Link, Element> below = new HashMap<>();
    private final Problems problems;

    /** An element, and the outlet by which a route leaves it. */
    record Step(Element element, Link outlet) {}

    Routes(Collection<Element> elements, Problems problems) {
        this.problems = problems;
        elements.forEach(element -> element.inlets().forEach(inlet -> below.put(inlet, element)));
    }

    /** The route to each element downstream, by name. Where there are several, it is the one through fewest elements. */
    Map<String, List<Step>> from(Element start) {
        Map<String, List<Step>> routes = new TreeMap<>();
        for (Deque<Element> unvisited = new ArrayDeque<>(List.of(start)); !unvisited.isEmpty(); ) {
            Element element = unvisited.pop();
            for (Link outlet : element.outlets()) {
                Element next = below.get(outlet);
                if (next != null && !routes.containsKey(next.name())) {
                    List<Step> route = new ArrayList<>(routes.getOrDefault(element.name(), List.of()));
                    route.add(new Step(element, outlet));
                    routes.put(next.name(), route);
                    unvisited.add(next);
                }
            }
        }
        return routes;
    }

    /** The links of a route in order, each with the days that water takes to reach it. */
    Map<Link, Integer> timed(List<Step> route) {
        Map<Link, Integer> delays = new LinkedHashMap<>();
        int days = 0;
        for (Step step : route) {
            days += step.element().travelTime(problems);
            delays.put(step.outlet(), days);
        }
        return delays;
    }
}
