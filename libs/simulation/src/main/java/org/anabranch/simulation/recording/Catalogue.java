package org.anabranch.simulation.recording;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;

/** Every recorder that a model offers, and the choice of some by pattern. Immutable. */
public final class Catalogue {
    private static final Pattern PART = Pattern.compile("\\*{2,}|\\*|[^*]+");

    private static final Map<List<RecorderName>, WeakReference<Catalogue>> IN_USE = new WeakHashMap<>();

    private final List<RecorderName> all;
    private final Map<String, RecorderName> byPath = new LinkedHashMap<>();

    private Catalogue(List<RecorderName> names) {
        all = List.copyOf(names);
        names.forEach(name -> byPath.put(name.path(), name));
    }

    /** It is a third of a compiled model, and the members of an ensemble mostly have the same, so equal ones are shared. */
    public static Catalogue of(List<RecorderName> names) {
        synchronized (IN_USE) {
            WeakReference<Catalogue> known = IN_USE.get(names);
            Catalogue catalogue = known == null ? null : known.get();
            if (catalogue == null) {
                catalogue = new Catalogue(names);
                IN_USE.remove(names);
                IN_USE.put(catalogue.all, new WeakReference<>(catalogue));
            }
            return catalogue;
        }
    }

    public List<RecorderName> all() {
        return all;
    }

    public List<RecorderName> standard() {
        return byPath.values().stream().filter(RecorderName::standard).toList();
    }

    /** A recorder that is known to exist. */
    public RecorderName get(String path) {
        return requireNonNull(byPath.get(path), path);
    }

    public boolean has(String path) {
        return byPath.containsKey(path);
    }

    /**
     * The recorders that some patterns match, each once, in the order of the patterns. One star stands for part of a
     * segment, and two for any text. A pattern that matches nothing is an error at its place.
     */
    public List<RecorderName> matching(List<String> patterns, IntFunction<Place> places, Problems problems) {
        return IntStream.range(0, patterns.size())
                .mapToObj(i -> matching(patterns.get(i), places.apply(i), problems))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private List<RecorderName> matching(String pattern, Place at, Problems problems) {
        List<String> found = pathsMatching(pattern, byPath.keySet());
        if (found.isEmpty()) {
            reportUnknown(pattern, at, problems);
        }
        return found.stream().map(this::get).toList();
    }

    /** Those of some paths that a pattern matches. A path always matches itself alone, even if it holds a star. */
    public static List<String> pathsMatching(String pattern, Set<String> paths) {
        if (paths.contains(pattern)) {
            return List.of(pattern);
        }
        Pattern regex = Pattern.compile(PART.matcher(pattern)
                .results()
                .map(part -> toRegex(part.group()))
                .collect(Collectors.joining()));
        return paths.stream().filter(regex.asMatchPredicate()).toList();
    }

    private static String toRegex(String part) {
        if (part.startsWith("*")) {
            return part.length() == 1 ? "[^/]*" : ".*";
        }
        return Pattern.quote(part);
    }

    public void reportUnknown(String path, Place at, Problems problems) {
        problems.error(
                at,
                "there is no recorder \"" + path + "\".",
                Spelling.nearest(path, byPath.keySet())
                        .map(nearest -> "Did you mean \"" + nearest + "\"?")
                        .orElse("To list this model's recorders, run: anabranch validate MODEL --recorders"));
    }
}
