package org.anabranch.formats.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;

/** Applies a change written {@code key.path=value}. The value is YAML, and an empty one removes the key. */
public final class Overrides {
    private static final String ORIGIN = "--set";

    private final String path;
    private final Node value;
    private final Place at;
    private final Problems problems;

    private Overrides(String path, Node value, Place at, Problems problems) {
        this.problems = problems;
        this.at = at;
        this.path = path;
        this.value = value;
    }

    /** Returns the changed tree. The one given is left as it is, since aliases share their nodes. */
    public static Node apply(Node root, String override, Problems problems) {
        int equals = override.indexOf('=');
        try {
            if (equals <= 0) {
                throw new ModelException(
                        Place.of(ORIGIN, 0),
                        "\"" + override + "\" is not a key and a value.",
                        "Write it as in network.Dam.initialVolume=5000.");
            }
            String path = override.substring(0, equals).strip();
            return new Overrides(
                            path,
                            YamlReader.readValue(override.substring(equals + 1), ORIGIN, problems),
                            Place.of(ORIGIN, 0),
                            problems)
                    .set(root, path, 0);
        } catch (ModelException e) {
            e.problems().forEach(problems::add);
            return root;
        }
    }

    /** Likewise for a change that is written in a file. */
    static Node apply(Node root, String path, Node.Entry change, Problems problems) {
        try {
            return new Overrides(path, change.value(), change.origin(), problems).set(root, path, 0);
        } catch (ModelException e) {
            e.problems().forEach(problems::add);
            return root;
        }
    }

    private Node set(Node node, String rest, int depth) {
        if (node instanceof Node.Sequence list) {
            return setItem(list, rest, depth);
        }
        if (!(node instanceof Node.Mapping) && !node.isAbsent()) {
            throw fault(
                    "\"" + rest + "\" cannot be set inside " + node.describe() + ".", "Set the whole value instead.");
        }
        Map<String, Node.Entry> entries =
                new LinkedHashMap<>(node instanceof Node.Mapping map ? map.entries() : Map.of());
        // Names may hold dots, so the longest key that fits is the one meant.
        String key = entries.keySet().stream()
                .filter(name -> rest.equals(name) || rest.startsWith(name + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse(firstPart(rest));
        Node.Entry entry = entries.get(key);
        if (entry == null) {
            checkNewKey(key, rest, depth, entries.keySet());
        }
        if (!key.equals(rest)) {
            Node.Entry parent =
                    entry != null ? entry : new Node.Entry(value.origin(), new Node.Mapping(value.origin(), Map.of()));
            entries.put(
                    key,
                    new Node.Entry(parent.origin(), set(parent.value(), rest.substring(key.length() + 1), depth + 1)));
        } else if (value.isAbsent()) {
            entries.remove(key);
        } else {
            entries.put(key, new Node.Entry(value.origin(), value));
        }
        return new Node.Mapping(node.origin(), entries);
    }

    /** A key that is not there cannot be removed, and a name is made only with its whole value. Any other may be new, or a slip. */
    private void checkNewKey(String key, String rest, int depth, Set<String> known) {
        if (value.isAbsent() || !key.equals(rest)) {
            ModelException unknown =
                    fault("the model has no \"" + key + "\" there.", Spelling.remedy(key, "key", known));
            if (value.isAbsent() || (depth == 1 && !path.startsWith("period."))) {
                throw unknown;
            } else if (!known.isEmpty()) {
                problems.suspect(
                        path.substring(0, path.length() - rest.length()) + key,
                        unknown.problems().get(0));
            }
        }
    }

    private Node setItem(Node.Sequence list, String rest, int depth) {
        String key = firstPart(rest);
        int index = key.matches("\\d{1,9}") ? Integer.parseInt(key) - 1 : -1;
        if (index < 0 || index >= list.items().size()) {
            throw fault(
                    "the list has no item \"" + key + "\".",
                    "Give a number from 1 to " + list.items().size() + ".");
        }
        List<Node> items = new ArrayList<>(list.items());
        if (!key.equals(rest)) {
            items.set(index, set(items.get(index), rest.substring(key.length() + 1), depth + 1));
        } else if (value.isAbsent()) {
            items.remove(index);
        } else {
            items.set(index, value);
        }
        return new Node.Sequence(list.origin(), items, list.written());
    }

    private static String firstPart(String rest) {
        return rest.contains(".") ? rest.substring(0, rest.indexOf('.')) : rest;
    }

    private ModelException fault(String cause, String remedy) {
        return new ModelException(at, path + ": " + cause, remedy);
    }
}
