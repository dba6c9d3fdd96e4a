package org.anabranch.simulation.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** All that can be reached from some elements, each by the way that passes fewest others. */
public final class Walk {
    private final Set<String> starts;
    private final Map<String, Network.Join> reachedBy = new TreeMap<>();
    private final Set<Network.Join> joins = new HashSet<>();

    Walk(Collection<String> starts, Function<String, Stream<Network.Join>> steps) {
        this.starts = Set.copyOf(starts);
        for (Deque<String> unvisited = new ArrayDeque<>(starts); !unvisited.isEmpty(); ) {
            String element = unvisited.pop();
            steps.apply(element).forEach(join -> {
                joins.add(join);
                if (reachedBy.putIfAbsent(otherEnd(join, element), join) == null) {
                    unvisited.add(otherEnd(join, element));
                }
            });
        }
    }

    private static String otherEnd(Network.Join join, String element) {
        return join.from().equals(element) ? join.to() : join.from();
    }

    /** The elements that lie one step or more away, in the order of their names. */
    public Set<String> elements() {
        return Collections.unmodifiableSet(reachedBy.keySet());
    }

    /** Whether any way, however long, leads along a join. */
    public boolean follows(Network.Join join) {
        return joins.contains(join);
    }

    /** The joins from the start to an element that was reached. */
    public List<Network.Join> wayTo(String element) {
        Deque<Network.Join> way = new ArrayDeque<>();
        for (String at = element; !starts.contains(at); at = otherEnd(way.getFirst(), at)) {
            way.addFirst(requireNonNull(reachedBy.get(at)));
        }
        return List.copyOf(way);
    }
}
