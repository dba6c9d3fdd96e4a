package org.anabranch.modeltests;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a seeded random model that uses every type of element, with accounts, a manager and expressions. Odd seeds have three owners. */
final class RandomRiver {
    static final int DAYS = 500;

    private final Random random;
    private final Map<String, String> elements = new LinkedHashMap<>();
    private final Map<String, String> outletKeys = new HashMap<>();
    private final List<String> storages = new ArrayList<>();
    private final List<String> actions = new ArrayList<>();
    private final List<String> regulated = new ArrayList<>();
    private final List<String> pumps = new ArrayList<>();
    private final List<String> inflows = new ArrayList<>();
    private final boolean owned;
    private final String rest;

    RandomRiver(long seed) {
        random = new Random(seed * 7919 + 13);
        owned = seed % 2 == 1;
        String end = chain(river(2), 3);
        add(end, "type: gauge");
        rest = expressions(end)
                + accounts()
                + manager()
                + waterUser()
                + ifOwned(
                        "ownership: {owners: [X, Y, Z], debts: {X: {Z: 300}}}\n",
                        "ownership: {owners: [X, Y, Z], borrowing: [[Y, Z], [X, Y, Z]]}\n");
    }

    /** The model, with its elements in an order that depends on {@code shuffle}. */
    String yaml(long shuffle) {
        List<String> lines = new ArrayList<>();
        elements.forEach(
                (name, keys) -> lines.add("  " + name + ": {" + keys + outletKeys.getOrDefault(name, "") + "}\n"));
        Collections.shuffle(lines, new Random(shuffle));
        return "period: {start: 2003-05-20, end: " + LocalDate.of(2003, 5, 20).plusDays(DAYS - 1) + "}\nnetwork:\n"
                + String.join("", lines) + rest;
    }

    private String river(int depth) {
        if (depth == 0 || chance(0.25)) {
            String head = add(null, "type: inflow, flow: " + flows(150) + owners());
            inflows.add(head);
            return chain(storages.isEmpty() || chance(0.8) ? storage(head, false) : head, 3);
        }
        return chain(join(river(depth - 1), river(depth - 1)), 4);
    }

    private String join(String first, String second) {
        boolean both = regulated.contains(first) && regulated.contains(second);
        String rule = both && chance(0.4)
                ? "harmony: {first: " + first + ", ratio: " + number(1) + "}"
                : "inlets: {" + first + ": " + inlet(first) + ", " + second + ": " + inlet(second) + "}";
        String name = add(first, "type: confluence, " + rule);
        link(second, name);
        return name;
    }

    private String inlet(String name) {
        return regulated.contains(name) ? "{priority: " + whole(1, 2) + "}" : "{forecast: {recession: 0.7}}";
    }

    private String chain(String start, int most) {
        String last = start;
        for (int count = whole(1, most); count > 0; count--) {
            last = switch (random.nextInt(16)) {
                case 0 -> add(last, "type: inflow, flow: " + pick(flows(40), "-15") + ", forecast: {recession: 0.8}");
                case 1 -> storage(last, true);
                case 2, 3 -> reach(last);
                case 4 ->
                    add(
                            last,
                            "type: loss, table: [[0, 0], [20, " + number(20) + "], [300, " + number(60) + "]]"
                                    + fluxOwners());
                case 5 -> anabranch(last);
                case 6 -> add(last, "type: minimumFlow, flow: " + flows(20) + priority() + owners());
                case 7 ->
                    add(
                            last,
                            "type: maximumOrder, "
                                    + pick(
                                            "limit: " + number(400) + owners(),
                                            "levels: [{limit: 40" + owners() + "}, {limit: 190" + owners() + "}]"));
                case 10 -> offAllocation(last);
                case 11 ->
                    add(
                            last,
                            "type: ownershipTransfer" + pick("", priority())
                                    + ifOwned(
                                            ", orders: {X: {Y: 1, Z: $thirst}}, flow: {Y: {X: 2, Y: 1}}",
                                            ", moves: [{from: Z, to: X, flow: 20}]"));
                case 12 -> pump(last);
                case 13 -> add(last, "type: gauge" + owners());
                case 8, 9 -> supplyPoint(last);
                default -> environmentalNode(last);
            };
        }
        return last;
    }

    private String storage(String above, boolean weir) {
        double full = 200 + number(weir ? 1500 : 12_000);
        String ordering = weir
                ? pick(
                        ", operatingTarget: {volume: " + 0.7 * full + "}, priority: {operating: 3}",
                        ", passOrders: true",
                        "")
                : "";
        String name = add(
                above,
                "type: storage, fullSupplyVolume: " + full + ", initialVolume: " + number(full) + ", deadVolume: "
                        + number(full / 10) + ", dimensions: [[0, 0, 0], [10, " + full + ", 1], [12, " + 1.5 * full
                        + ", 1.5]]"
                        + ", evaporation: " + number(8) + ", rainfall: " + flows(3) + ordering
                        + pick("", ", maxRelease: " + number(500), ", maxRelease: [[0, 0], [10, 600]]")
                        + pick(
                                "",
                                ", minRelease: [[10, 0], [12, 900]]",
                                ", forecastInflow: {recession: 0.9}",
                                ", seepage: 2",
                                ", operatingMaximum: {volume: " + 0.8 * full + "}")
                        + owners()
                        + ifOwned(
                                "",
                                ", sharing: {payback: local, losses: volume, outletOwners: {X: 1, Y: 2}}",
                                ", sharing: {payback: all, writeOff: true, airspace: Y}",
                                ", sharing: {initialOwners: {Z: 1}, internalSpill: false, outletsByVolume: true}"));
        storages.add(name);
        regulated.add(name);
        return name;
    }

    private String reach(String above) {
        return add(
                above,
                "type: reach, regulatedFlow: 80, "
                        + pick(
                                "lag: " + whole(0, 4),
                                "lag: " + whole(1, 3) + ", initialFlow: 30",
                                "routing: {k: 3, m: 0.8, x: " + number(0.4) + ", divisions: 2, deadVolume: 20}",
                                "routing: {travelTime: [[0, 3], [100, 2], [900, 1]], x: 0.3, divisions: 3}")
                        + pick(
                                "",
                                ", flowLoss: [[0, -2], [500, 40]], orderFor: [flowLoss]",
                                ", seepage: -4, orderFor: [seepage]",
                                ", dimensions: [[0, 0, 0.1], [500, 3, 1]], evaporation: 5, rainfall: 2, lateralLoss: 3")
                        + fluxOwners());
    }

    private String anabranch(String above) {
        String splitter = add(
                above,
                "type: splitter, table: [[0, 0, 0], [500, " + number(100) + ", " + (100 + number(400)) + "]]"
                        + fluxOwners() + pick("", ", borrowToMeet: false", ", opening: 0.4"));
        String main = reach(splitter);
        String effluent = supplyPoint(null);
        outletKeys.merge(splitter, ", effluent: " + effluent, String::concat);
        if (regulated.contains(splitter)) {
            regulated.add(effluent);
        }
        return chance(0.5) ? join(main, effluent) : main;
    }

    private String supplyPoint(String above) {
        return add(
                above,
                "type: supplyPoint, demand: " + pick(flows(40), "30", "$thirst", "$late") + priority()
                        + pick("", ", accounts: [A]", ", accounts: [B, C]", ", accounts: [C, Env]")
                        + pick(
                                "",
                                "",
                                ", overOrder: 0.2",
                                ", allowOrders: false",
                                ", extract: false",
                                ", pumpCapacity: 25")
                        + owner());
    }

    private String offAllocation(String above) {
        String node = add(
                above,
                "type: offAllocation, threshold: " + number(100)
                        + pick("", ", above: orders, proportion: 0.6", ", annualLimit: 900, endThreshold: 5"));
        String holder = supplyPoint(chance(0.3) ? storage(reach(node), true) : reach(node));
        outletKeys.merge(node, ", shares: {" + holder + ": 1}", String::concat);
        outletKeys.merge(holder, ", opportunisticDemand: 50", String::concat);
        return holder;
    }

    private String pump(String above) {
        pumps.add(add(
                above,
                "type: supplyPoint" + priority() + owner()
                        + pick(
                                "",
                                ", pumpCapacity: 20",
                                ", allowOrders: false",
                                ", groundwater: true, pumpCapacity: 9, accounts: [Spare]")));
        return pumps.get(pumps.size() - 1);
    }

    private String waterUser() {
        String points = pumps.stream()
                .map(name -> name + ": {share: 2" + priority() + "}")
                .collect(Collectors.joining(", "));
        return pumps.isEmpty()
                ? ""
                : "waterUsers:\n  Farm: {demand: " + pick(flows(60), "$thirst") + ", supplyPoints: {" + points + "}"
                        + pick("", ", accounts: [B, A]")
                        + pick("", ", returnFlow: {to: " + inflows.get(0) + ", proportion: 0.3, lag: 2, recredit: 0.5}")
                        + "}\n";
    }

    private String owner() {
        return ifOwned("", ", owner: X", ", owner: Y", ", owner: Z");
    }

    private String owners() {
        return ifOwned("", ", owners: {X: 1}", ", owners: {X: 2, Y: 1, Z: 4}", ", owners: {Y: $thirst, Z: 20}");
    }

    private String fluxOwners() {
        return owners() + ifOwned("", ", highFlowThreshold: 70");
    }

    private String ifOwned(String... choices) {
        return owned ? pick(choices) : "";
    }

    private String environmentalNode(String above) {
        List<String> written = IntStream.range(0, whole(1, 3))
                .mapToObj(i -> "A" + i + ": " + action())
                .toList();
        String name = add(
                above,
                "type: environmentalFlow" + priority() + pick("", ", debit: topUp", ", inclusiveOfOrders: false")
                        + ", actions: {" + String.join(", ", written) + "}");
        IntStream.range(0, written.size()).forEach(i -> actions.add(name + "/A" + i));
        return name;
    }

    private String action() {
        String season = pick("", "season: {start: 06-01, end: 08-15}, ", "season: {start: 12-01, end: 02-29}, ");
        if (chance(0.2)) {
            return "{" + season + "type: translucency, reference: " + flows(100) + ", percent: 40"
                    + pick("", ", startThreshold: 80, endThreshold: {flow: 40, days: 2}") + "}";
        }
        return "{" + season + "type: spell, "
                + pick(
                        "target: " + number(300) + ", duration: " + whole(1, 9),
                        "pattern: [50, 200, 80]",
                        "target: $thirst, duration: 20")
                + pick(
                        "",
                        ", startThreshold: 60",
                        ", startThreshold: 900, force: {afterFailedSeasons: " + whole(0, 1) + "}")
                + pick("", ", rise: {days: 2}", ", rise: {rate: 70}", ", rise: {percent: 30, days: 3}")
                + pick("", ", fall: {days: 3, to: 10}", ", fall: {rate: 60}", ", fall: {percent: 40, days: 2}")
                + pick("", ", spells: 3, minInterval: " + whole(0, 9), ", spells: 40, spellsForSuccess: 2")
                + pick(
                        "",
                        "",
                        ", extend: '$Now.Day < 20'",
                        ", extend: true",
                        ", endThreshold: {flow: " + number(200) + ", days: " + whole(1, 2) + "}")
                + pick("", ", endIfFailing: true", ", success: {target: 0.8, duration: 0.7, volume: 0.6}")
                + pick(
                        "",
                        "",
                        ", frequency: {seasons: 1, years: 2}",
                        ", allowOrders: false",
                        ", enabled: false",
                        ", condition: $wet")
                + "}";
    }

    private String expressions(String end) {
        return """
                variables:
                  dam: {recorder: %s/volume}
                  end: {recorder: %s/downstreamFlow}
                  recent: {recorder: %2$s/downstreamFlow, over: {days: 9}}
                  month: {recorder: %2$s/order, over: previousMonth, statistic: sum}
                  held: {recorder: accounts/Env/balance}
                  first: {recorder: groups/G0/enabled}
                functions:
                  wet: "MIN(1, AVERAGE($recent) / 100)"
                  thirst: "10 + 40 * (1 - $wet) + MOD($count, 3)"
                  count: {expression: "$count + 1", evaluateAt: endOfDay}
                  late: {expression: "MIN(50, $end + $month / 100)", evaluateAt: ordering}
                  reserve: {expression: "0.5 * $reserve + $dam / 50 + $first + MAX($recent) / 9", evaluateAt: assessment}
                  cost: {expression: "if($first, 50, 300) + $held / 90 + $thirst + $reserve / 99", evaluateAt: prioritisation}
                """.formatted(storages.get(0), end);
    }

    private String accounts() {
        return """
                accounting:
                  One:
                    debit: %s
                    storages: [%s]
                    reserve: $reserve
                    assess: %s
                    %s
                    accounts: {A: {type: High, shares: 3000}, B: {type: Low, shares: 2000, initialBalance: 100}, Env: {type: Low, shares: 2500}}
                  Two:
                    debit: %s
                    accountTypes: {Held: {allocation: $wet, carryover: 1}}
                    triggers: [{when: $wet > 0.5, onChange: true, action: transfer, amount: 0.1, to: Spare}]
                    accounts: {C: {type: Held, shares: 1500}, Spare: {type: Held, shares: 700}}
                """.formatted(
                        pick("order", "use"),
                        String.join(", ", storages),
                        pick("daily", "monthly"),
                        pick(
                                        "accountTypes: {High: {}, Low: {priority: 2, carryover: 0.4}}",
                                        "accountTypes: {High: {usageLimits: [{volume: 300, days: 20}]}, Low: {carryover: 0.4, spillable: true}}",
                                        "method: continuous\n    lossShare: 0.2\n    accountTypes: {High: {highSecurity: true}, Low: {maxBalance: 1}}",
                                        "method: continuousSharing\n    accountTypes: {High: {}, Low: {priority: 2}}")
                                + ifOwned("", "\n    owner: X"),
                        pick("order", "use"));
    }

    private String manager() {
        List<List<String>> groups = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (String action : actions) {
            if (chance(0.75)) {
                groups.get(random.nextInt(3))
                        .add(action + ": {importance: " + whole(1, 3) + pick("", ", cost: $cost", ", cost: 0") + "}");
            }
        }
        return "flowManagers:\n  Manager:\n    decisionPoint: " + pick("true", "'MOD($Now.Day, 7) = 1'") + "\n"
                + "    portfolios: {P: {accounts: {Env: {adjustment: 20}}}, Q: {accounts: {Spare: {}, C: {priority: 2}}}}\n    groups:\n"
                + IntStream.range(0, 3)
                        .mapToObj(i -> "      G" + i + ": {portfolios: "
                                + pick("{P: {}}", "{P: {share: 3}, Q: {}}", "{Q: {}, P: {priority: 2}}")
                                + ", actions: {" + String.join(", ", groups.get(i)) + "}}\n")
                        .collect(Collectors.joining());
    }

    private String add(String above, String keys) {
        String name = "N" + random.nextInt(1000) + "x" + elements.size();
        elements.put(name, keys);
        if (above != null) {
            link(above, name);
        }
        return name;
    }

    private void link(String above, String below) {
        outletKeys.merge(above, ", to: " + below, String::concat);
        if (regulated.contains(above)) {
            regulated.add(below);
        }
    }

    /** A year of flows with dry days and floods. */
    private String flows(double typical) {
        double[] year = new double[366];
        for (int day = 1; day < year.length; day++) {
            year[day] = chance(0.04)
                    ? 0
                    : Math.rint(100 * (0.8 * year[day - 1] + (chance(0.06) ? number(8 * typical) : 0))) / 100;
        }
        return "{daily: " + Arrays.toString(year) + "}";
    }

    private String priority() {
        return ", priority: " + whole(1, 3);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double number(double most) {
        return Math.floor(1000 * most * random.nextDouble()) / 1000;
    }

    private int whole(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
