package org.anabranch.simulation.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anabranch.simulation.model.ElementDefinition;

/** Finds where a river divides and joins again, in one pass downstream that carries the forks which orders can reach. */
final class Loops {
    /** The outlets of every fork, in the order of the flow. The sets below are indices into them. */
    private final List<Network.Join> forkOutlets = new ArrayList<>();

    private final Map<Network.Join, BitSet> fedBy = new HashMap<>();

    private Loops() {}

    /** By the name of the confluence that closes each. */
    static Map<String, Network.Loop> find(Network network, Map<String, ElementDefinition> elements) {
        Loops search = new Loops();
        Map<String, Network.Loop> loops = new HashMap<>();
        for (String name : network.order()) {
            List<BitSet> branches = network.inletsOf(name).stream()
                    .filter(inlet -> requireNonNull(elements.get(name)).sendsOrdersTo(inlet.from()))
                    .map(inlet -> search.fedBy.getOrDefault(inlet, new BitSet()))
                    .toList();
            BitSet above = branches.isEmpty() ? new BitSet() : branches.get(0);
            if (branches.size() == 2) {
                search.nearestFork(above, branches.get(1)).ifPresent(loop -> loops.put(name, loop));
                above = (BitSet) above.clone();
                above.or(branches.get(1));
            }
            search.passDown(above, network.outletsOf(name));
        }
        return loops;
    }

    private void passDown(BitSet above, List<Network.Join> outlets) {
        for (Network.Join outlet : outlets) {
            BitSet below = above;
            if (outlets.size() > 1) {
                below = (BitSet) above.clone();
                below.set(forkOutlets.size());
                forkOutlets.add(outlet);
            }
            fedBy.put(outlet, below);
        }
    }

    /** The lowest fork with one outlet that feeds only the first branch, and another that feeds only the second. */
    private Optional<Network.Loop> nearestFork(BitSet first, BitSet second) {
        Map<String, Integer> toSecond = new HashMap<>();
        second.stream()
                .filter(index -> !first.get(index))
                .mapToObj(forkOutlets::get)
                .forEach(outlet -> toSecond.put(outlet.from(), outlet.outlet()));
        return first.stream()
                .filter(index -> !second.get(index))
                .mapToObj(forkOutlets::get)
                .filter(outlet -> toSecond.containsKey(outlet.from()))
                .map(outlet ->
                        new Network.Loop(outlet.from(), outlet.outlet(), requireNonNull(toSecond.get(outlet.from()))))
                .reduce((upper, lower) -> lower);
    }
}
