package org.anabranch.simulation.values;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Statistic;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.model.DateRange;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.problem.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * When a run began, and each part of it that remembers its past. They differ only in a run that goes on from a saved
 * state, where a part that the state lacks begins on the next day. Immutable.
 */
public final class Beginnings {
    private static final String RUN = "run";

    private final ModelDefinition model;
    private final Map<String, Integer> byPart = new TreeMap<>();

    /** {@code earlier} are those of the saved state, if there is one. */
    Beginnings(ModelDefinition model, Map<String, Integer> earlier, int firstDay) {
        this.model = model;
        Stream.of(
                        Stream.of(RUN),
                        model.actions().entrySet().stream().map(each -> partOf(each.getKey(), each.getValue())),
                        model.variables().values().stream().map(each -> partOf(each.recorder(), each.over())),
                        model.functions().entrySet().stream()
                                .filter(each -> each.getValue().evaluateAt() == FunctionDefinition.Time.START_OF_RUN)
                                .map(each -> partOfFunction(each.getKey())))
                .flatMap(Function.identity())
                .forEach(part -> byPart.put(part, earlier.getOrDefault(part, firstDay)));
    }

    private static String partOf(String path, ActionDefinition action) {
        return Spelling.typeName(action.getClass()) + (action.enabled() ? " " : " (off) ") + path;
    }

    private static String partOf(String recorder, @Nullable DateRange over) {
        return "variable " + new Probe(recorder, over, Statistic.LAST).describe();
    }

    /** A function is a new one if it has been rewritten, or any that it reads. */
    private String partOfFunction(String name) {
        Map<String, String> read = new TreeMap<>();
        for (Deque<String> unread = new ArrayDeque<>(List.of(name)); !unread.isEmpty(); ) {
            String next = unread.pop();
            FunctionDefinition function = model.functions().get(next);
            if (function != null && read.put(next, function.expression().written()) == null) {
                unread.addAll(function.expression().names());
            }
        }
        return "function " + name + " " + read;
    }

    public int ofRun() {
        return requireNonNull(byPart.get(RUN));
    }

    public int ofAction(String path, ActionDefinition action) {
        return byPart.getOrDefault(partOf(path, action), ofRun());
    }

    int ofVariable(Probe probe) {
        return byPart.getOrDefault(partOf(probe.recorder(), probe.over()), ofRun());
    }

    int ofFunction(String name) {
        return byPart.getOrDefault(partOfFunction(name), ofRun());
    }

    public Map<String, Integer> byPart() {
        return Collections.unmodifiableMap(byPart);
    }
}
