package org.anabranch.modeltests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded river that loses nothing, and on which only funded actions order. It has near and far dams, perhaps a full weir, several nodes, and small
 * accounts. Every season is over, and its water has arrived, well before the water year ends.
 */
final class RandomWatering extends Dice {
    private final List<String> lines = new ArrayList<>();
    private final List<List<String>> groups = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

    /** With creeks, every node pays only for its top-up. Otherwise it would pay for their water too. */
    private final boolean creeks;

    private final String yaml;

    RandomWatering(long seed) {
        super(new Random(new SplittableRandom(seed).nextLong()));
        creeks = chance(0.3);
        dam("Far", whole(2, 7), "Junction0");
        int nodes = whole(2, 4);
        for (int i = 0; i < nodes; i++) {
            stretch(i, i + 1 < nodes ? "Junction" + (i + 1) : "null");
        }
        yaml = "period: {start: 2001-07-01, end: 2002-11-30}\nnetwork:\n" + String.join("", lines) + accounts()
                + manager();
    }

    String yaml() {
        return yaml;
    }

    private void add(String name, String keys, String to) {
        lines.add("  " + name + ": {" + keys + ", to: " + to + "}\n");
    }

    private void dam(String name, int lag, String to) {
        add(
                name + "Dam",
                "type: storage, fullSupplyVolume: 2e7, initialVolume: 1e7"
                        + (chance(0.4) ? ", maxRelease: " + whole(30, 300) : ""),
                name + "Arm");
        add(name + "Arm", "type: reach, lag: " + lag, to);
    }

    private void stretch(int i, String next) {
        String junction = "type: gauge";
        if (i == 0 || chance(0.3)) {
            dam("Near" + i, whole(0, 2), "Junction" + i);
            junction = "type: confluence, "
                    + pick(
                            "inlets: {Near" + i + "Arm: {priority: 2}}",
                            "inlets: {Near" + i + "Arm: {priority: 0}}",
                            "harmony: {first: Near" + i + "Arm, ratio: 0.4}");
        }
        add("Junction" + i, junction, "Weir" + i);
        // A weir between two nodes would catch the upper one's water, and release it again for the lower.
        add(
                "Weir" + i,
                i == 0 && !creeks && chance(0.3)
                        ? "type: storage, fullSupplyVolume: 3000, initialVolume: 3000, "
                                + pick("passOrders: true", "operatingTarget: {volume: 3000}")
                        : "type: gauge",
                "Way" + i);
        String creek = flows(40);
        add(
                "Way" + i,
                creeks && chance(0.6)
                        ? "type: inflow, flow: " + creek + ", forecast: " + creek
                        : chance(0.2) ? "type: maximumOrder, limit: " + whole(100, 400) : "type: gauge",
                "Node" + i);
        List<String> actions = IntStream.range(0, whole(1, 2))
                .mapToObj(each -> action("Node" + i, "A" + each))
                .toList();
        add(
                "Node" + i,
                "type: environmentalFlow, debit: " + (creeks ? "topUp" : pick("order", "topUp")) + ", priority: "
                        + whole(1, 2) + (chance(0.15) ? ", inclusiveOfOrders: false" : "") + ", actions: {"
                        + String.join(", ", actions) + "}",
                "Reach" + i);
        add("Reach" + i, "type: reach, lag: " + whole(0, 2), next);
    }

    private String action(String node, String name) {
        String head = name + ": {season: {start: 08-%02d, end: 09-%02d}, ".formatted(whole(1, 20), whole(1, 30));
        boolean translucent = chance(0.1);
        groups.get(random.nextInt(3))
                .add(node + "/" + name + ": {importance: " + whole(1, 3)
                        + pick("", ", cost: 1", translucent ? "" : ", cost: remaining") + "}");
        if (translucent) {
            return head + "type: translucency, reference: " + flows(100) + "}";
        }
        if (chance(0.2)) {
            return head + "type: baseflow, target: " + whole(10, 80) + ", success: {duration: 0.8}}";
        }
        return head + "type: spell, target: " + whole(50, 400) + ", duration: " + whole(1, 8)
                + pick("", "", ", startThreshold: 60", ", startThreshold: 60, force: {}")
                + pick("", ", rise: {days: 2}") + pick("", ", fall: {days: 3}")
                + pick("", ", spells: 2, minInterval: 3", ", spells: 2, success: {separate: true}")
                + pick("", ", endIfFailing: true") + "}";
    }

    private String accounts() {
        return "accounting:\n  Valley:\n    debit: " + pick("order", "use")
                + "\n    accountTypes: {Held: {allocation: 1}}\n    accounts:\n"
                + Stream.of("P", "Q", "R")
                        .map(name -> "      " + name + ": {type: Held, shares: "
                                + pick(whole(100, 900), whole(900, 6000)) + "}\n")
                        .collect(Collectors.joining());
    }

    private String manager() {
        return "flowManagers:\n  Manager:\n    decisionPoint: " + pick("true", "true", "'MOD($Now.Day, 7) = 1'")
                + "\n    portfolios: {P: {accounts: {P: {}}}, Q: {accounts: {Q: {}}}, R: {accounts: {R: {}}}}\n    groups:\n"
                + IntStream.range(0, groups.size())
                        .mapToObj(i -> "      G" + i + ": {portfolios: "
                                + pick("{P: {}}", "{Q: {}}", "{R: {}}", "{P: {}, Q: {}}", "{R: {}, P: {priority: 2}}")
                                + ", actions: {" + String.join(", ", groups.get(i)) + "}}\n")
                        .collect(Collectors.joining());
    }
}
