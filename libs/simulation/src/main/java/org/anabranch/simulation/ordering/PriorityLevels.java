package org.anabranch.simulation.ordering;

import java.util.List;
import java.util.stream.Stream;

/** The shortfall priorities that a model uses, highest first. A level is an index into them. */
public record PriorityLevels(List<Integer> priorities) {

    public static PriorityLevels of(Stream<Integer> used) {
        List<Integer> priorities = used.distinct().sorted().toList();
        return new PriorityLevels(priorities.isEmpty() ? List.of(1) : priorities);
    }

    public int count() {
        return priorities.size();
    }

    public int levelOf(int priority) {
        return priorities.indexOf(priority);
    }
}
