package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ManagerTest {

    static String managed(double shares, String groups) {
        return """
                accounting:
                  Valley: {accountTypes: {Held: {allocation: 1}}, accounts: {Env: {type: Held, shares: %s}}}
                flowManagers:
                  Manager:
                    portfolios: {Main: {accounts: {Env: {}}}}
                    groups: {%s}
                """.formatted(shares, groups.replace("MAIN", "portfolios: {Main: {}}"));
    }

    @Test
    void aGroupIsFundedAsAWholeAndItsNodesShareTheWater() {
        String river = """
                network:
                  Dam: DAM(to: Up)
                  Up: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 1}}, to: Down}
                  Down: {type: environmentalFlow, actions: {A: {type: spell, target: 60, duration: 1}}}
                """;
        String group = "G: {MAIN, actions: {Up/A: {importance: 1}, Down/A: {}}}";
        Run.of(1, river + managed(159, group)).expect("Dam/release", 0).expect("Up/A/fullRequirement", 100);
        Run.of(1, river + managed(160, group))
                .expect("Up/A/volumeOrdered", 40)
                .expect("groups/G/costWhenRanked", 160)
                .expect("groups/G/activelyOrdering", 1)
                .expect("accounts/Env/balance", 60);
    }

    @Test
    void theHigherRankDrawsFirstWhereverItLies() {
        Run.of(
                        1,
                        """
                network:
                  Dam: DAM(to: Offtake)
                  Offtake: {type: splitter, table: [[0, 0, 0], [1, 0, 1]], to: Left, effluent: Right}
                  Left: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 1}}}
                  Right: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 1}}}
                """
                                + managed(
                                        130,
                                        "A: {MAIN, actions: {Left/A: {importance: 1, cost: 0}}}, B: {MAIN, actions: {Right/A: {importance: 2, cost: 0}}}"))
                .expect("Right/A/volumeOrdered", 100)
                .expect("Left/A/volumeOrdered", 30);
    }

    @Test
    void aLowerRankDownstreamCannotSpendWhatAHigherOneNeeds() {
        Run.of(
                        1,
                        """
                network:
                  Dam: DAM(to: Up)
                  Up: {type: environmentalFlow, actions: {A: {type: spell, target: 80, duration: 1}}, to: Seep}
                  Seep: {type: loss, table: [[0, 0], [10, 0]], to: Down}
                  Down: {type: environmentalFlow, actions: {A: {type: spell, target: 300, duration: 1}}}
                """
                                + managed(
                                        100,
                                        "A: {MAIN, actions: {Up/A: {importance: 2, cost: 0}}}, B: {MAIN, actions: {Down/A: {importance: 1, cost: 0}}}"))
                .expect("Down/A/volumeOrdered", 20)
                .expect("Up/A/volumeOrdered", 60);
    }

    @Test
    void tiesGoByImportanceThenByName() {
        // 0.3 / 3 and 0.1 / 1 differ in their last bit.
        Run.of(
                        1,
                        """
                network:
                  Dam: DAM(to: W)
                  W:
                    type: environmentalFlow
                    actions:
                      X: {type: spell, target: 1, duration: 1, condition: 0.1}
                      Y: {type: spell, target: 1, duration: 1, condition: 0.1}
                      Z: {type: spell, target: 1, duration: 1, condition: 0.30000000000000004}
                """
                                + managed(
                                        9,
                                        "B: {MAIN, actions: {W/X: {importance: 1}}}, A: {MAIN, actions: {W/Y: {importance: 1}}}, C: {MAIN, actions: {W/Z: {importance: 3}}}"))
                .expect("groups/C/rank", 1)
                .expect("groups/A/rank", 2)
                .expect("groups/B/rank", 3);
    }

    @Test
    void aGroupIsEnabledOnlyWhileItsOrderPeriodTouchesTheSeason() {
        Run.of(6, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 2, to: W}
                  W: {type: environmentalFlow, actions: {A: {type: spell, season: {start: 07-05, end: 07-06}, target: 9, duration: 1}}}
                """ + managed(100, "G: {MAIN, actions: {W/A: {importance: 1}}}"))
                .expect("W/A/enabled", 0, 0, 1, 1, 0, 0);
    }

    @Test
    void aDeliveringGroupKeepsGoingWhenItsImportanceEnds() {
        Run.of(4, """
                network:
                  Dam: DAM(to: W)
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 9, duration: 3}}}
                """ + managed(100, "G: {MAIN, actions: {W/A: {importance: '$Now.Day = 1'}}}"))
                .expect("groups/G/enabled", 1, 1, 1, 0)
                .expect("Dam/release", 9, 9, 9, 0);
    }

    @Test
    void unmanagedActionsOrderFirstAndATopUpPaysOnlyForWhatIsNotComing() {
        String river = """
                network:
                  Dam: DAM(to: Creek)
                  Creek: {type: inflow, flow: 40, forecast: 40, to: W}
                  W:
                    type: environmentalFlow
                    debit: %s
                    actions: {A: {type: spell, target: 100, duration: 1}, Rule: {type: translucency, reference: %s}}
                """;
        String manager = managed(500, "G: {MAIN, actions: {W/A: {importance: 1}}}");
        Run.of(1, river.formatted("order", 0) + manager)
                .expect("W/A/charged", 100)
                .expect("Dam/release", 60);
        Run.of(1, river.formatted("topUp", 0) + manager)
                .expect("W/A/charged", 60)
                .expect("Dam/release", 60);
        Run.of(1, river.formatted("order", 70) + manager)
                .expect("W/A/charged", 30)
                .expect("W/Rule/volumeOrdered", 70);
    }

    @Test
    void aDebitIsSharedWithinALevelBeforeItReachesTheNext() {
        Run.of(2, """
                network:
                  Dam: DAM(to: W)
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 2}}}
                accounting:
                  Valley:
                    accountTypes: {T: {allocation: 1}}
                    accounts: {A: {type: T, shares: 90}, B: {type: T, shares: 80}, C: {type: T, shares: 500}, D: {type: T, shares: 500}}
                flowManagers:
                  Manager:
                    portfolios: {Main: {accounts: {A: {share: 3}, B: {share: 1}, C: {priority: 2}, D: {share: 0}}}}
                    groups: {G: {portfolios: {Main: {}}, actions: {W/A: {importance: 1}}}}
                """)
                .expect("accounts/A/debited", 75, 15)
                .expect("accounts/B/debited", 25, 55)
                .expect("accounts/C/debited", 0, 30)
                .expect("portfolios/Main/balanceBeforeAdjustment", 670, 570)
                .expect("accounting/Valley/hosts/Main/usage", 100, 200);
    }

    private static final String TWO_DAMS = """
            network:
              Far: DAM(to: Long)
              Long: {type: reach, lag: 3, to: Junction}
              Near: DAM(to: Junction)
              Junction: {type: confluence, inlets: {Near: {priority: 2}}, to: W}
            """;

    @Test
    void aUserAndAGroupOnOneAccountDoNotBothListItsLastWater() {
        Run run = Run.of(20, TWO_DAMS + """
                  W: {type: environmentalFlow, inclusiveOfOrders: false, actions: {A: {type: spell, target: 100, duration: 5}}, to: Farm}
                  Farm: {type: supplyPoint, demand: 100, accounts: [Env]}
                """ + managed(800, "G: {MAIN, actions: {W/A: {importance: 1, cost: 0}}}"));
        assertThat(run.total("Far/release") + run.total("Near/release")).isEqualTo(800);
    }

    @Test
    void aGroupThatHasLostItsImportanceListsNoMoreSpells() {
        Run run = Run.of(25, TWO_DAMS + """
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 3, spells: 4, minInterval: 2}}}
                """ + managed(9000, "G: {MAIN, actions: {W/A: {importance: '$Now.Day = 1'}}}"));
        assertThat(run.total("W/A/volumeOrdered")).isEqualTo(300);
    }

    @Test
    void theFirstDecisionSeesTheOpeningConditionAndTheCostOfASpellStartedNow() {
        Run.of(1, """
                network:
                  Dam: DAM(to: W)
                  W:
                    type: environmentalFlow
                    actions:
                      A: {type: spell, season: {start: 06-01, end: 08-05}, duration: 5, initialDaysSinceSuccess: 0,
                          target: {monthly: [0, 0, 0, 0, 0, 10, 1000, 1000, 0, 0, 0, 0]}}
                      Off: {type: spell, target: 1, duration: 1, enabled: false}
                """ + managed(5000, "G: {MAIN, actions: {W/A: {importance: 1}, W/Off: {}}}"))
                .expect("groups/G/costWhenRanked", 5000)
                .expect("groups/G/priority", 1)
                .expect("W/A/enabled", 1)
                .expect("W/Off/enabled", 0);
    }

    private static final String TRANSLUCENT = """
            network:
              Dam: DAM(to: W)
              W: {type: environmentalFlow, actions: {A: {type: translucency, reference: 100}}}
            """;

    @Test
    void aTranslucencyIsStoodDownWhenItLosesItsImportance() {
        Run.of(4, TRANSLUCENT + managed(900, "G: {MAIN, actions: {W/A: {importance: '$Now.Day < 3'}}}"))
                .expect("Dam/release", 100, 100, 0, 0);
    }

    @Test
    void aTranslucencyPassesWhatATrickleOfCreditPaysForWithoutStoppingAndStarting() {
        String trickle = managed(60, "G: {MAIN, actions: {W/A: {importance: 1}}}")
                .replace("{allocation: 1}},", "{allocation: 0}}, triggers: [{action: credit, amount: 1}],");
        Run.of(6, TRANSLUCENT + trickle).expect("Dam/release", 0, 100, 80, 60, 60, 60);
    }

    @Test
    void aSeasonNeedsADecisionOfItsOwn() {
        // The one decision a year comes two days into the season, so last year's does not start it early.
        Run run = Run.of(
                370,
                """
                network:
                  Dam: DAM(to: W)
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 1}}}
                """
                        + managed(900, "G: {MAIN, actions: {W/A: {importance: 1}}}")
                                .replace(
                                        "  Manager:\n",
                                        "  Manager:\n    decisionPoint: '($Now.Month = 7) * ($Now.Day = 3)'\n"));
        assertThat(run.events("Dam/release")).containsExactly(100, 100);
        assertThat(run.on("2001-07-03", "Dam/release")).isEqualTo(100);
    }
}
