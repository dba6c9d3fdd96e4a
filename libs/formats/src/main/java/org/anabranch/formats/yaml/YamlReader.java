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
import org.anabranch.simulation.plausibility.Commas;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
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
    public static final String FOR_BACKSLASH = "Write a path with forward slashes, or put it in single quotes.";

    private static final Pattern TAB_INDENT = Pattern.compile("(?m)^\t+(?=[^\\s#])");
    private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^\t* [ \t]*+[^\\s#]");
    private static final int MOST_DEPTH = 50;
    private static final long MOST_NODES = 1_500_000;
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final int[] source;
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
        this.source = text.codePoints().toArray();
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
                    remedyFor(e));
        } catch (YamlEngineException e) {
            throw new ModelException(
                    Place.of(file, 0), "this is not valid YAML: " + e.getMessage(), "Give a plain text file.");
        }
    }

    /** The parser's own words are about YAML, so the line is looked at for what people usually did. */
    private String remedyFor(MarkedYamlEngineException fault) {
        int index = fault.getProblemMark().map(Mark::getIndex).orElse(0);
        String line = between(0, index).replaceFirst("(?s).*\n", "")
                + between(index, index + 200).replaceFirst("(?s)\n.*", "");
        if (line.matches("[^#]*\"[^\"]*\\\\.*")) {
            return "Between double quotes, a backslash starts an escape. " + FOR_BACKSLASH;
        } else if (line.matches(".*[\u2018\u2019\u201C\u201D].*")) {
            return "Use straight quotes, not those of a word processor.";
        }
        return line.matches("\\s*\t.*")
                ? "Indent with spaces only, or with tabs only."
                : "Line up the keys of each part, and put a space after each colon. Close every bracket and quote, and put expressions in quotes.";
    }

    private String between(int start, int end) {
        int from = Math.min(start, source.length);
        return new String(source, from, Math.min(end, source.length) - from);
    }

    private static int startOf(Event event) {
        return event.getStartMark().map(Mark::getIndex).orElse(0);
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
            node = event.getEventId() == Event.ID.SequenceStart
                    ? sequence(startOf(event), at, depth)
                    : mapping(at, depth);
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

    private Node sequence(int start, Place at, int depth) {
        List<Node> items = new ArrayList<>();
        Event event = events.next();
        while (event.getEventId() != Event.ID.SequenceEnd) {
            items.add(node(event, depth + 1));
            event = events.next();
        }
        boolean bracketed = between(startOf(event), startOf(event) + 1).equals("]")
                && items.stream().allMatch(Node.Scalar.class::isInstance);
        return new Node.Sequence(
                at, items, bracketed ? between(start, startOf(event) + 1).replaceAll("(?m)\\s#.*", "") : "");
    }

    private Node mapping(Place at, int depth) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        String previous = "";
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            Node key = node(event, depth + 1);
            Node value = node(events.next(), depth + 1);
            if (!(key instanceof Node.Scalar name)) {
                problems.error(key.origin(), "a key is " + key.describe() + ".", "Use a name, followed by a colon.");
                continue;
            }
            Node.Entry before = entries.get(previous);
            if (before != null
                    && value.isAbsent()
                    && before.value() instanceof Node.Scalar start
                    && isSplitByComma(start.text(), name.text(), startOf(event))) {
                throw new ModelException(
                        key.origin(),
                        "within braces, the comma after " + Spelling.excerpt(start.text()) + " ends the value of "
                                + previous + ".",
                        Commas.remedy(start.text() + "," + name.text())
                                .filter(unused -> !start.text().contains("("))
                                .orElse("Put the expression in quotes."));
            }
            previous = name.text();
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

    /** Whether what seems to be a key with no value is the rest of a number or an expression. */
    private boolean isSplitByComma(String value, String key, int keyStart) {
        return (value.matches("-?\\d+")
                        && key.matches("\\d+(\\.\\d+)?")
                        && between(Math.max(0, keyStart - 1), keyStart).equals(","))
                || value.chars().filter(letter -> letter == '(').count()
                        > value.chars().filter(letter -> letter == ')').count();
    }

    private Place placeOf(Optional<Mark> mark) {
        return Place.of(file, hasLines ? mark.map(found -> found.getLine() + 1).orElse(0) : 0);
    }
}
