package org.anabranch.formats.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads one YAML document into nodes. Tags are ignored, so nothing in a file can make an object. */
public final class YamlReader {
    private static final Pattern TAB_INDENT = Pattern.compile("(?m)^\t+(?=[^\\s#])");
    private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^\t* [ \t]*+[^\\s#]");
    private static final int MOST_DEPTH = 50;
    private static final long MOST_NODES = 1_500_000;
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final String file;
    private final boolean hasLines;
    private final Problems problems;
    private final Map<String, Anchored> anchors = new HashMap<>();

    /** How many nodes there would be with every alias written out. */
    private long nodes;

    private record Anchored(Node node, long size) {}

    private YamlReader(String text, String file, boolean hasLines, Problems problems) {
        // With the whole text in its buffer, the scanner never meets half of a surrogate pair.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 1)
                .build();
        this.events = new Parse(settings).parseString(text).iterator();
        this.file = file;
        this.hasLines = hasLines;
        this.problems = problems;
    }

    /**
     * Reads a file's text. Repeated keys go to {@code problems}.
     *
     * @throws ModelException if it is not YAML at all
     */
    public static Node read(String text, String file, Problems problems) {
        return new YamlReader(withoutTabs(text.replace(":\u00A0", ": ")), file, true, problems).document();
    }

    /** YAML forbids tabs in an indent. Where they are not mixed with spaces, what they mean is plain. */
    private static String withoutTabs(String text) {
        if (text.indexOf('\t') < 0) {
            return text;
        }
        String indented = SPACE_INDENT.matcher(text).find()
                ? text
                : TAB_INDENT
                        .matcher(text)
                        .replaceAll(tabs -> "  ".repeat(tabs.group().length()));
        return indented.lines()
                .map(line -> {
                    int indent = line.length() - line.stripLeading().length();
                    return line.isBlank() || line.charAt(indent) == '#'
                            ? line.strip()
                            : line.substring(0, indent) + line.substring(indent).replace('\t', ' ');
                })
                .collect(Collectors.joining("\n"));
    }

    /** Reads a value that did not come from a file, and so has no line. */
    static Node readValue(String text, String origin, Problems problems) {
        return new YamlReader(text, origin, false, problems).document();
    }

    private Node document() {
        try {
            Node root = null;
            while (events.hasNext()) {
                Event event = events.next();
                if (event instanceof NodeEvent) {
                    Node document = node(event, 0);
                    if (root != null && !document.isAbsent()) {
                        throw new ModelException(
                                document.origin(), "a second document starts here.", "Remove the --- above it.");
                    }
                    root = root == null ? document : root;
                }
            }
            return root == null ? new Node.Scalar(Place.of(file, 0), "", true) : root;
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark()
                    .map(mark -> " It is in what starts on line " + (mark.getLine() + 1) + ".")
                    .orElse("");
            throw new ModelException(
                    placeOf(e.getProblemMark()),
                    "this is not valid YAML: " + e.getProblem() + "." + (hasLines ? context : ""),
                    "Indent with spaces, not tabs. Close every bracket and quote, and put expressions in quotes.");
        } catch (YamlEngineException e) {
            throw new ModelException(
                    Place.of(file, 0), "this is not valid YAML: " + e.getMessage(), "Give a plain text file.");
        }
    }

    private Node node(Event event, int depth) {
        Place at = placeOf(event.getStartMark());
        if (depth > MOST_DEPTH) {
            throw new ModelException(
                    at, "this is nested more than " + MOST_DEPTH + " deep.", "Look for unclosed brackets.");
        }
        if (event instanceof AliasEvent alias) {
            return alias(alias.getAlias().getValue(), at);
        }
        long before = nodes++;
        if (nodes > MOST_NODES) {
            throw new ModelException(
                    at, "the model has more than " + MOST_NODES + " values.", "Move long lists into series files.");
        }
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Scalar(at, scalar.getValue(), scalar.isPlain() && NULLS.contains(scalar.getValue()));
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(at, depth) : mapping(at, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private Node alias(String name, Place at) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new ModelException(
                    at, "there is no anchor &" + name + " above this.", "Define it, or put the text in quotes.");
        }
        nodes += anchored.size();
        if (nodes > MOST_NODES) {
            throw new ModelException(
                    at, "aliases expand to more than " + MOST_NODES + " values.", "Use fewer of them.");
        }
        return anchored.node();
    }

    private Node sequence(Place at, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new Node.Sequence(at, items);
    }

    private Node mapping(Place at, int depth) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            Node key = node(event, depth + 1);
            Node value = node(events.next(), depth + 1);
            if (!(key instanceof Node.Scalar name)) {
                problems.error(key.origin(), "a key is " + key.describe() + ".", "Use a name, followed by a colon.");
                continue;
            }
            Node.Entry earlier = entries.putIfAbsent(name.text(), new Node.Entry(key.origin(), value));
            if (earlier != null) {
                problems.error(
                        key.origin(),
                        "\"" + name.text() + "\" is already given on line "
                                + earlier.origin().line() + ".",
                        "Remove or rename one of the two.");
            }
        }
        return new Node.Mapping(at, entries);
    }

    private Place placeOf(Optional<Mark> mark) {
        return Place.of(file, hasLines ? mark.map(found -> found.getLine() + 1).orElse(0) : 0);
    }
}
