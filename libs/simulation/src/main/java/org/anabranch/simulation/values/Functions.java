package org.anabranch.simulation.values;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.model.FunctionDefinition.Time;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;

/**
 * The functions that one step evaluates.
 *
 * <p>A function that names itself reads its result from the day before, so evaluating one twice does no harm. Within a
 * pass over the river, a function that no element uses goes first, one that an element uses goes at that element's
 * turn, and one that reads such a function goes last.
 */
public final class Functions {
    private final Scope scope;
    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Value[] values;
    private final double[] results;
    private final double[] previous;
    private final Set<Integer> attached = new HashSet<>();

    /** Binds the named functions. Their results are kept in {@code results}, in the same order. */
    public Functions(List<String> names, double[] results, Scope scope) {
        this.scope = scope;
        this.names = names;
        this.results = results;
        this.previous = new double[names.size()];
        this.values = new Value[names.size()];
        for (int i = 0; i < values.length; i++) {
            int index = i;
            indices.put(names.get(i), i);
            values[i] = scope.value(definition(i).expression(), Map.of(names.get(i), () -> previous[index]));
        }
        scope.takeFunctionsRead();
    }

    public static double[] initialResults(List<String> names, Vocabulary vocabulary) {
        return names.stream()
                .mapToDouble(name -> vocabulary.function(name).initialValue())
                .toArray();
    }

    public static void addRecorders(List<String> names, double[] results, Recorders recorders) {
        for (int i = 0; i < names.size(); i++) {
            int index = i;
            recorders.in("functions").add(names.get(i), Unit.NONE, () -> results[index]);
        }
    }

    public void openDay() {
        System.arraycopy(results, 0, previous, 0, results.length);
    }

    /** All of them, for a step that has only one time of evaluation. */
    public Batch all() {
        return new Batch(IntStream.range(0, names.size()).boxed().toList());
    }

    /** Those read, directly or not, by the quantities bound since the last call, which must all be one element's. */
    public Batch attachToElement() {
        Set<Integer> used = new TreeSet<>();
        Deque<String> unvisited = new ArrayDeque<>(scope.takeFunctionsRead());
        while (!unvisited.isEmpty()) {
            Integer index = indices.get(unvisited.pop());
            if (index != null && definition(index).evaluateAt().compareTo(Time.CONSTRAINTS) >= 0 && used.add(index)) {
                unvisited.addAll(definition(index).expression().names());
            }
        }
        used.removeIf(index -> definition(index).evaluateAt() == Time.END_OF_DAY);
        attached.addAll(used);
        return new Batch(used);
    }

    /** Forgets the functions read since the last call, so that they go before the elements. */
    public void leaveUnattached() {
        scope.takeFunctionsRead();
    }

    /** Those that go before the elements have their turns. Ask only once every element has attached its own. */
    public Batch beforeElements() {
        Set<Integer> later = dependingOnElements();
        return new Batch(IntStream.range(0, names.size())
                .boxed()
                .filter(i -> !later.contains(i))
                .toList());
    }

    public Batch afterElements() {
        return new Batch(dependingOnElements().stream()
                .filter(i -> !attached.contains(i))
                .toList());
    }

    private Set<Integer> dependingOnElements() {
        Set<Integer> depending = new TreeSet<>(attached);
        for (int i = 0; i < names.size(); i++) {
            for (String name : definition(i).expression().names()) {
                Integer read = indices.get(name);
                if (read != null
                        && depending.contains(read)
                        && definition(read).evaluateAt() == definition(i).evaluateAt()) {
                    depending.add(i);
                }
            }
        }
        return depending;
    }

    private FunctionDefinition definition(int index) {
        return scope.vocabulary().function(names.get(index));
    }

    /** Some of the functions, in the order of evaluation. */
    public final class Batch {
        private final int[] members;
        private final Time[] times;

        private Batch(Collection<Integer> indices) {
            members = indices.stream().mapToInt(Integer::intValue).toArray();
            times = indices.stream()
                    .map(index -> definition(index).evaluateAt())
                    .toArray(Time[]::new);
        }

        public boolean isEmpty() {
            return members.length == 0;
        }

        public void evaluate(Time time) {
            if (!isEmpty()) {
                evaluateEach(time);
            }
        }

        /** Those for the start of a run, unless a saved state has their results. */
        public void evaluateThoseBeginning() {
            int day = scope.today().day();
            for (int i = 0; i < members.length; i++) {
                if (times[i] == Time.START_OF_RUN
                        && scope.vocabulary().beginnings().ofFunction(names.get(members[i])) == day) {
                    results[members[i]] = values[members[i]].on(day);
                }
            }
        }

        private void evaluateEach(Time time) {
            for (int i = 0; i < members.length; i++) {
                if (times[i] == time) {
                    results[members[i]] = values[members[i]].on(scope.today().day());
                }
            }
        }
    }
}
