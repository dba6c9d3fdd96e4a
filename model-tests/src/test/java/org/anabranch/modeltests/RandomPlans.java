package org.anabranch.modeltests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The actions, accounts and flow manager of a {@link RandomRiver}. */
final class RandomPlans extends Dice {
    RandomPlans(Random random) {
        super(random);
    }

    String action() {
        String season = pick("", "season: {start: 06-01, end: 08-15}, ", "season: {start: 12-01, end: 02-29}, ");
        if (chance(0.2)) {
            return "{" + season + "type: translucency, reference: " + flows(100) + ", percent: 40"
                    + pick("", ", startThreshold: 80, endThreshold: {flow: 40, days: 2}") + "}";
        }
        if (chance(0.15)) {
            return "{" + season + "type: baseflow, target: " + pick("25", "$thirst", flows(30))
                    + pick("", ", success: {days: 30}", ", allowOrders: false") + "}";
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
                + pick(
                        "",
                        ", endIfFailing: true",
                        ", success: {target: 0.8, duration: 0.7, volume: 0.6}",
                        ", success: {separate: true}")
                + pick(
                        "",
                        "",
                        ", frequency: {seasons: 1, years: 2}",
                        ", allowOrders: false",
                        ", enabled: false",
                        ", condition: $wet")
                + "}";
    }

    String accounts(List<String> storages, boolean owned) {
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
                                + (owned ? pick("", "\n    owner: X") : ""),
                        pick("order", "use"));
    }

    String manager(List<String> actions) {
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
}
