package org.anabranch.modeltests;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A generated river that can be written out in several ways, and made smaller. In its keys, {@code <12>} is a volume or a
 * flow, which is multiplied by the scale.
 */
record Sketch(List<Node> nodes, List<User> users, boolean accounts) {
    private static final Pattern VOLUME = Pattern.compile("<([-0-9.E]+)>");

    /** An element. {@code outlets} has the element below each outlet, or null. */
    record Node(String name, String type, String keys, List<String> outlets, int priority, Role role) {}

    /** An ample dam never runs short, and no water should pass a last user. */
    enum Role {
        AMPLE_DAM,
        LAST_USER,
        OTHER
    }

    record User(String name, String demand, List<String> points) {}

    /** Who holds the water. A places every order. */
    enum Holders {
        NOBODY,
        A_OWNS_ALL,
        B_OWNS_HALF_THE_DAMS
    }

    /** One way of writing it. With idle offtakes, a splitter that nobody orders from stands below every element. */
    record Style(int days, double scale, Holders holders, boolean idleOfftakes) {}

    String yaml(Style style) {
        StringBuilder text = new StringBuilder("period: {start: 2001-07-01, end: "
                + LocalDate.of(2001, 7, 1).plusDays(style.days - 1) + "}\nnetwork:\n");
        for (Node node : nodes) {
            List<String> outlets = new ArrayList<>(node.outlets);
            if (style.idleOfftakes && outlets.get(0) != null) {
                text.append("  %sIdle: {type: splitter, table: [[0, 0, 0], [1, 0, 1]], to: %s}\n"
                        .formatted(node.name, outlets.set(0, node.name + "Idle")));
            }
            text.append("  %s: {type: %s%s%s%s%s}\n"
                    .formatted(
                            node.name,
                            node.type,
                            keys(node, style),
                            owners(node, style.holders),
                            accountOf(node),
                            outletKeys(node, outlets)));
        }
        text.append("waterUsers:\n");
        for (User user : users) {
            String points = user.points.stream()
                    .map(point -> point + ": {priority: " + node(point).priority + "}")
                    .collect(Collectors.joining(", "));
            text.append("  %s: {demand: %s, supplyPoints: {%s}}\n".formatted(user.name, user.demand, points));
        }
        if (accounts) {
            text.append(
                    "accounting: {Valley: {accountTypes: {Held: {allocation: 1}}, accounts: {Small: {type: Held, shares: <3000>}, Large: {type: Held, shares: <1E8>}}}}\n");
        }
        text.append(style.holders == Holders.NOBODY ? "" : "ownership: {owners: [A, B]}\n");
        return VOLUME.matcher(text)
                .replaceAll(volume -> BigDecimal.valueOf(Double.parseDouble(volume.group(1)) * style.scale)
                        .stripTrailingZeros()
                        .toPlainString());
    }

    private String keys(Node node, Style style) {
        if (!node.type.equals("confluence")) {
            return node.keys.isEmpty() ? "" : ", " + node.keys;
        }
        List<Node> branches = above(node.name);
        Function<Node, String> inlet = branch ->
                style.idleOfftakes && node.name.equals(branch.outlets.get(0)) ? branch.name + "Idle" : branch.name;
        if (branches.size() < 2) {
            return "";
        }
        return node.keys.isEmpty()
                ? ", inlets: {" + inlet.apply(branches.get(0)) + ": {priority: " + node.priority + "}, "
                        + inlet.apply(branches.get(1)) + ": {priority: 2}}"
                : ", harmony: {first: " + inlet.apply(branches.get(0)) + ", " + node.keys + "}";
    }

    private static String owners(Node node, Holders holders) {
        if (holders == Holders.NOBODY) {
            return "";
        }
        boolean ordersUpstream = node.keys.contains("operatingTarget");
        return switch (node.type) {
            case "storage" ->
                holders == Holders.A_OWNS_ALL || ordersUpstream ? ", owners: {A: 1}" : ", owners: {A: 1, B: 1}";
            case "inflow", "minimumFlow" -> ", owners: {A: 1}";
            case "supplyPoint" -> ", owner: A";
            default -> "";
        };
    }

    private String accountOf(Node node) {
        return accounts && node.type.equals("supplyPoint") ? ", accounts: [Small, Large]" : "";
    }

    private static String outletKeys(Node node, List<String> outlets) {
        if (node.type.equals("storage") && outlets.size() == 2) {
            return ", outlets: [{to: " + outlets.get(0) + "}, {to: " + outlets.get(1) + "}]";
        }
        return ", to: " + outlets.get(0) + (outlets.size() == 2 ? ", effluent: " + outlets.get(1) : "");
    }

    Node node(String name) {
        return nodes.stream().filter(node -> node.name.equals(name)).findFirst().orElseThrow();
    }

    List<Node> above(String name) {
        return nodes.stream().filter(node -> node.outlets.contains(name)).toList();
    }

    /** Whether an order placed below an element can reach an ample dam with nothing to limit it on the way. */
    boolean isAmpleBelow(Node node) {
        if (node.role == Role.AMPLE_DAM) {
            return true;
        }
        boolean stops = node.type.equals("storage")
                ? !node.keys.contains("operatingTarget") && !node.keys.contains("passOrders")
                : node.type.equals("maximumOrder");
        return !stops
                && !node.keys.contains("maxRelease")
                && above(node.name).stream().anyMatch(upper -> isOpen(upper, node) && isAmpleBelow(upper));
    }

    /** An effluent is open only if its regulator can take the whole flow. */
    private static boolean isOpen(Node upper, Node lower) {
        return !upper.type.equals("splitter")
                || lower.name.equals(upper.outlets.get(0))
                || upper.keys.equals(RandomValley.OPEN_REGULATOR);
    }

    /** Every sketch with one branch or one element fewer. Its forecasts stay true, and the town, which is last, stays too. */
    Stream<Sketch> smaller() {
        Stream<Sketch> pruned = nodes.stream()
                .filter(node -> (node.outlets.size() == 2 || joinsAnother(node)))
                .flatMap(node -> node.outlets.stream()
                        .filter(Objects::nonNull)
                        .distinct()
                        .map(below -> cut(node, below).tidied()));
        Stream<Sketch> shortened = nodes.stream()
                .filter(node ->
                        node.outlets.size() == 1 && inletsOf(node) == 1 && !node.keys.contains("forecastInflow"))
                .map(node -> without(node).tidied());
        return Stream.of(Stream.of(new Sketch(nodes, users, false)).filter(unused -> accounts), pruned, shortened)
                .flatMap(Function.identity())
                .filter(smaller -> smaller.nodes.stream().anyMatch(node -> node.name.equals(town().name)));
    }

    private boolean joinsAnother(Node node) {
        return node.outlets.get(0) != null && node(node.outlets.get(0)).type.equals("confluence");
    }

    Node town() {
        return nodes.get(nodes.size() - 1);
    }

    private boolean feedsAForecast(Node node) {
        return node.type.equals("inflow") && !node.keys.contains("forecast");
    }

    private Sketch cut(Node upper, String below) {
        List<String> outlets = new ArrayList<>(upper.outlets);
        outlets.remove(below);
        Node left = new Node(
                upper.name,
                upper.type,
                upper.keys,
                outlets.isEmpty() ? Collections.singletonList(null) : outlets,
                upper.priority,
                upper.role);
        return new Sketch(
                nodes.stream().map(node -> node == upper ? left : node).toList(), users, accounts);
    }

    /** Drops what leads nowhere, what nothing flows to, and junctions of one channel. */
    private Sketch tidied() {
        return nodes.stream()
                .filter(this::isLoose)
                .findFirst()
                .map(node -> without(node).tidied())
                .orElse(this);
    }

    private long inletsOf(Node node) {
        return nodes.stream()
                .flatMap(upper -> upper.outlets.stream())
                .filter(node.name::equals)
                .count();
    }

    private boolean leadsFromAFork(Node node) {
        return above(node.name).stream()
                .anyMatch(upper -> upper.outlets.size() == 2 || (upper.type.equals("reach") && leadsFromAFork(upper)));
    }

    private boolean isLoose(Node node) {
        long inlets = inletsOf(node);
        boolean source = node.type.equals("storage") || feedsAForecast(node);
        return (node.outlets.get(0) == null && node.role != Role.LAST_USER)
                || (inlets == 0 && !source)
                || (inlets == 1 && node.type.equals("confluence"))
                || (node.outlets.size() == 1 && node.type.equals("splitter"))
                || (node.role == Role.LAST_USER && node != town() && !leadsFromAFork(node));
    }

    private Sketch without(Node gone) {
        String below = gone.outlets.get(0);
        return new Sketch(
                nodes.stream()
                        .filter(node -> node != gone)
                        .map(node -> new Node(
                                node.name,
                                node.type,
                                node.keys,
                                redirect(node.outlets, gone.name, below),
                                node.priority,
                                node.role))
                        .toList(),
                users.stream()
                        .map(user -> new User(
                                user.name,
                                user.demand,
                                user.points.stream()
                                        .filter(point -> !point.equals(gone.name))
                                        .toList()))
                        .filter(user -> !user.points.isEmpty())
                        .toList(),
                accounts);
    }

    private static List<String> redirect(List<String> outlets, String from, String to) {
        List<String> open = outlets.stream()
                .map(name -> from.equals(name) ? to : name)
                .filter(Objects::nonNull)
                .toList();
        return open.isEmpty() ? Collections.singletonList(null) : open;
    }
}
