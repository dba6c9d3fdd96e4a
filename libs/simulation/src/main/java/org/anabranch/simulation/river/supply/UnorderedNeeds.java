package org.anabranch.simulation.river.supply;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.network.Network;
import org.anabranch.simulation.network.Walk;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.time.Today;

/**
 * What the demands and minimum flows below an off-allocation node need of its flow, on a river with no storage to take
 * their orders. It follows the main channel as far as the next storage or regulated branch.
 */
final class UnorderedNeeds {
    private final Element[] elements;
    /** The days that water takes from the node to each one's inlet, and lastly to the end. */
    private final int[] delays;

    private final Today today;

    UnorderedNeeds(Element node, Network network, Map<String, Element> byName, Today today) {
        this.today = today;
        Walk walk = network.downstream(
                List.of(node.name()),
                join -> join.outlet() == 0
                        && !requireNonNull(byName.get(join.to()))
                                .outlet
                                .period()
                                .regulated());
        elements = network.order().stream()
                .filter(name ->
                        !node.outlet.period().regulated() && walk.elements().contains(name))
                .map(byName::get)
                .toArray(Element[]::new);
        delays = new int[elements.length + 1];
        for (int i = 0; i < elements.length; i++) {
            // A reach with no flow to take its travel time at counts for its lag. That is an error only on the way to a
            // holder.
            delays[i + 1] = delays[i] + elements[i].travelTime(new Problems());
        }
    }

    /** Works out the need for the water that passes the node today, and marks it all the way down. */
    double reserve() {
        double need = 0;
        for (int i = elements.length - 1; i >= 0; i--) {
            need = Math.max(0, elements[i].inflowFor(today.day() + delays[i + 1], need));
            elements[i].inlet.grants().reserve(today.day() + delays[i], today.day(), need);
        }
        return need;
    }
}
