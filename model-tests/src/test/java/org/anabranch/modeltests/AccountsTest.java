package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsTest {

    private static Run farm(String start, int days, String dam, String reach, String debit) {
        return Run.from(start, days, """
                network:
                  Dam: DAM(%s, to: Reach)
                  Reach: {type: reach, %s, to: Farm}
                  Farm: {type: supplyPoint, demand: 100, accounts: [A]}
                accounting:
                  Valley: {debit: %s, accountTypes: {T: {allocation: 1, carryover: 1}}, accounts: {A: {type: T, shares: 1000}}}
                """.formatted(dam, reach, debit));
    }

    @Test
    void orderDebitIsRefundedForAConstraintButNotForRouting() {
        farm("2000-07-01", 3, "maxRelease: 60", "lag: 1", "order").expect("accounts/A/balance", 900, 840, 780);
        farm("2000-07-01", 3, "maxRelease: 500", "routing: {k: 1}", "order")
                .expect("accounts/A/balance", 900, 800, 700);
    }

    @Test
    void useDebitPaysForWhatIsTaken() {
        farm("2000-07-01", 3, "maxRelease: 60", "lag: 1", "use").expect("accounts/A/balance", 1000, 940, 880);
    }

    @Test
    void useDebitOrdersOnTheirWayCannotBeOrderedAgain() {
        assertThat(farm("2000-07-01", 20, "maxRelease: 500", "lag: 4", "use").total("Dam/release"))
                .isEqualTo(1000);
    }

    @Test
    void anOrderBelongsToTheYearInWhichItWasPlaced() {
        farm("2001-06-30", 3, "maxRelease: 60", "lag: 1", "order")
                .expect("accounts/A/refunded", 0, 0, 40)
                .expect("accounts/A/carryover", 0, 800, 740);
        farm("2001-06-30", 3, "maxRelease: 60", "lag: 1", "use")
                .expect("accounts/A/balance", 1000, 1900, 1840)
                .expect("accounts/A/usage", 0, 0, 60);
    }

    @Test
    void supplyPointsDrawOnASharedAccountByPriorityAndThenOnTheirNext() {
        Run.of(1, """
                network:
                  Dam: DAM(to: A)
                  A: {type: supplyPoint, demand: 100, priority: 2, accounts: [Shared, Own], overOrder: 0.5, to: B}
                  B: {type: supplyPoint, demand: 100, accounts: [Shared]}
                accounting:
                  Valley: {accountTypes: {T: {allocation: 1}}, accounts: {Shared: {type: T, shares: 130}, Own: {type: T, shares: 50}}}
                """)
                .expect("B/extracted", 100)
                .expect("A/extracted", 80)
                .expect("A/charged", 80)
                .expect("Dam/release", 220);
    }

    private static Run assessed(int days, String dam, String keys) {
        return Run.from("2000-07-30", days, """
                network:
                  Creek: {type: inflow, flow: 100, to: Dam}
                  Dam: {type: storage, fullSupplyVolume: 9000, initialVolume: 1100, deadVolume: 100, %s, to: Reach}
                  Reach: {type: reach, lag: 3, to: Farm}
                  Farm: {type: supplyPoint, demand: 50, accounts: [G]}
                accounting:
                  V:
                    storages: [Dam]
                    accountTypes: {Given: {allocation: 0.5, priority: 9}, General: {}}
                    accounts: {H: {type: Given, shares: 400}, G: {type: General, shares: 2000, initialBalance: 300}}
                    %s
                """.formatted(dam, keys));
    }

    @Test
    void givenAllocationsAndCarryoverComeOffTheResourceAtEachMonthlyAssessment() {
        // (1000 - 300 - 200) / 2000, and on 1 August two days of inflow more.
        assessed(4, "maxRelease: 99", "")
                .expect("accounting/V/General/allocation", 0.25, 0.25, 0.35, 0.35)
                .expect("accounting/V/availableResource", 700, 700, 900, 900);
    }

    @Test
    void waterThatWasPaidForButNotReleasedIsNotAllocatedTwice() {
        assessed(3, "maxRelease: 10", "assess: daily").expect("accounting/V/General/allocation", 0.25, 0.3, 0.35);
    }

    @Test
    void anAllocationNeverFallsWithinAYear() {
        assessed(3, "seepage: 300", "assess: '$Now.Day = 31'")
                .expect("accounting/V/availableResource", 700, 500, 500)
                .expect("accounting/V/General/allocation", 0.25, 0.25, 0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"type: maximumOrder, limit: 999", "type: splitter, table: [[0, 0, 0], [9, 0, 9]]"})
    void aStructureThatHoldsNothingBackEarnsNoRefundForRouting(String structure) {
        Run run = Run.of(8, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, routing: {k: 2}, to: Structure}
                  Structure: {%s, to: Farm}
                  Farm: {type: supplyPoint, demand: 100, accounts: [A]}
                accounting:
                  Valley: {accountTypes: {T: {allocation: 1}}, accounts: {A: {type: T, shares: 1000}}}
                """.formatted(structure));
        assertThat(run.total("Farm/charged")).isEqualTo(800);
    }

    @Test
    void waterBetweenTwoOfASystemsStoragesIsInTransit() {
        Run.of(4, """
                network:
                  Dam: DAM(gaugedRelease: %s, to: Reach)
                  Reach: {type: reach, lag: 2, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 1000}
                accounting:
                  Valley: {storages: [Dam, Weir], accountTypes: {T: {}}, accounts: {A: {type: T, shares: 10}}}
                """.formatted(Run.july(100, 30))).expect("accounting/Valley/inTransit", 100, 130, 30, 0);
    }
}
