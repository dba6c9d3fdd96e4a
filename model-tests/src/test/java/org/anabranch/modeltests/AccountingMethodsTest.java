package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountingMethodsTest {
    /** A dam of 1,000 ML that holds 600, with one farm that draws on account A. */
    private static Run valley(int days, String inflow, String dam, String demand, String system) {
        return Run.of(days, """
                network:
                  Top: {type: inflow, flow: %s, to: Dam}
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 600, %s, to: Farm}
                  Farm: {type: supplyPoint, demand: %s, accounts: [A]}
                accounting:
                  V:
                    storages: [Dam]
                """.formatted(inflow, dam, demand) + system.indent(4));
    }

    private static Run oneType(int days, String demand, String type, String more) {
        return valley(days, "0", "seepage: 0", demand, """
                accountTypes: {T: {%s}}
                accounts: {A: {type: T, shares: 100}, B: {type: T, shares: 300}}
                %s
                """.formatted(type, more));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            allocationTable: [[0, 0], [1000, 0.5]] | reserve: 0                             | 0.3
            maxAllocation: 1.2                     | reserve: 0                             | 1.2
            maxAllocation: 9                       | commitments: {Losses: 150, Town: 50}   | 1
            maxAllocation: 9                       | otherResources: {Trade: 200}           | 2
            """)
    void anAllocationComesFromATableOrTheResource(String type, String system, double allocation) {
        oneType(1, "0", type, system)
                .expect("accounting/V/T/allocation", allocation)
                .expect("accounts/A/balance", 100 * allocation);
    }

    @Test
    void anExpectedInflowRecedesUntilTheYearEnds() {
        // On day 2 the dam holds 640, and yesterday's 40 ML/d will bring 20 + 10 + ... = 40 more.
        valley(2, "40", "seepage: 0", "0", """
                assess: daily
                inflows: {Top: {recession: 0.5}}
                accountTypes: {T: {}}
                accounts: {A: {type: T, shares: 1000}}
                """).expect("accounting/V/availableResource", 600, 680);
    }

    @Test
    void usageLimitsHoldOverAYearOrAMovingWindow() {
        oneType(4, "30", "usageLimits: [{perShare: 0.7}]", "").expect("Farm/extracted", 30, 30, 10, 0);
        // A holds a quarter of the shares, so it may use 40 ML in any two days.
        oneType(4, "30", "usageLimits: [{volume: 160, days: 2}]", "").expect("Farm/extracted", 30, 10, 30, 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {when: $Now.Day = 2, action: credit, amount: 0.1}                     | 60 | 60 | 180
            {when: $Now.Day > 1, action: writeOff, amount: 0.5, accounts: [A]}    | 25 | 12.5 | 150
            {when: $Now.Day > 1, onChange: true, action: writeOff, amount: 0.5}   | 25 | 25 | 75
            {when: $Now.Day = 3, action: transfer, to: B}                         | 50 | 0  | 200
            {when: $Now.Day = 2, action: carryOver}                               | 15 | 15 | 45
            {when: $Now.Day > 1, every: 2, action: credit, amount: 0.1}           | 50 | 60 | 180
            """)
    void aTriggerActsOnItsAccounts(String trigger, double second, double third, double other) {
        Run run =
                oneType(3, "0", "allocation: 0.5, carryover: 0.2, carryoverLoss: 0.25", "triggers: [" + trigger + "]");
        run.expect("accounts/A/balance", 50, second, third);
        assertThat(run.on("2000-07-03", "accounts/B/balance")).isCloseTo(other, within(1e-9));
    }

    @Test
    void aTriggerCanCallForAnAssessment() {
        valley(3, "100", "seepage: 0", "0", """
                accountTypes: {T: {}}
                accounts: {A: {type: T, shares: 1000}}
                triggers: [{when: $Now.Day = 3, action: assess}]
                """).expect("accounts/A/balance", 600, 600, 800);
    }

    @Test
    void spillableCarryoverIsTheFirstWaterOverTheWall() {
        valley(2, Run.july(440), "seepage: 0", "0", """
                accountTypes: {T: {allocation: 0, spillable: true}, Safe: {allocation: 0}}
                accounts:
                  A: {type: T, shares: 1, initialBalance: 150}
                  B: {type: T, shares: 1, initialBalance: 50}
                  C: {type: Safe, shares: 1, initialBalance: 50}
                """)
                .expect("accounts/A/balance", 150, 120)
                .expect("accounts/B/forfeit", 0, 10)
                .expect("accounts/C/balance", 50, 50);
    }

    @Test
    void continuousAccountingBacksEachCreditWithALossShare() {
        // High security takes 100 x 1.25 now and as much again in reserve. The other 350 ML is 280 of credit and 70 of
        // losses. B is full at 150, so A gets the other 130.
        valley(2, "0", "seepage: 0", "20, overOrder: 0.1", """
                method: continuous
                lossShare: 0.25
                accountTypes: {High: {highSecurity: true, reserve: 1}, Wide: {maxBalance: 2}, Narrow: {maxBalance: 0.5}}
                accounts: {H: {type: High, shares: 100}, A: {type: Wide, shares: 100}, B: {type: Narrow, shares: 300}}
                """)
                .expect("accounts/H/balance", 100, 100)
                .expect("accounts/B/balance", 150, 150)
                .expect("accounts/A/balance", 110, 90)
                .expect("accounting/V/lossAccount", 70, 68);
    }

    @Test
    void continuousAccountingCutsBalancesOnlyToRestoreTheLeastLossShare() {
        // Day 1: 480 ML with a loss account of 120. By day 2 the dam holds 540, which backs 480 x 1.1. By day 3, 480
        // does not.
        valley(3, "0", "seepage: 60", "0", """
                method: continuous
                assess: daily
                lossShare: 0.25
                minLossShare: 0.1
                accountTypes: {T: {}}
                accounts: {A: {type: T, shares: 100}}
                """).expect("accounts/A/balance", 480, 480, 480 / 1.1);
    }

    @Test
    void continuousSharingGivesInflowBySharesAndLossesByBalance() {
        // Day 1: 150 and 450, and A pays 40 / 0.8. Day 2: 11 ML of seepage falls as 2 and 9, and 80 of inflow as 20 and
        // 60.
        valley(2, Run.july(80), "seepage: 11", Run.july(40), """
                method: continuousSharing
                assess: yearly
                accountTypes: {T: {}}
                accounts: {A: {type: T, shares: 1, efficiency: 0.8}, B: {type: T, shares: 3}}
                """)
                .expect("accounts/A/balance", 100, 118)
                .expect("accounts/B/balance", 450, 501);
    }

    @Test
    void aLowStorageGivesInflowToTheTopPriorityAloneUntilItsAccountsAreFull() {
        valley(3, "150", "seepage: 0", "0", """
                method: continuousSharing
                lowPriorityThreshold: 800
                accountTypes: {High: {}, Medium: {priority: 2}}
                accounts: {A: {type: High, shares: 1}, B: {type: Medium, shares: 1}}
                """)
                .expect("accounts/A/balance", 300, 450, 500)
                .expect("accounts/B/balance", 300, 300, 400);
    }

    @Test
    void anOwnersSystemCountsItsOwnWaterAndItsDebts() {
        Run.of(2, """
                ownership: {owners: [North, South]}
                network:
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 400, owners: {North: 3, South: 1}, to: Creek}
                  Creek: {type: inflow, flowByOwner: {North: 30}, to: Farm}
                  Farm: {type: supplyPoint, demand: 30, owner: South, allowOrders: false}
                accounting:
                  N: {owner: North, storages: [Dam], assess: daily, accountTypes: {T: {}}}
                  S: {owner: South, storages: [Dam], assess: daily, accountTypes: {T: {}}}
                """)
                .expect("accounting/N/availableResource", 300, 330)
                .expect("accounting/S/availableResource", 100, 70);
    }

    @Test
    void waterThatMovesBetweenASystemsStoragesIsNoInflow() {
        Run.of(3, """
                network:
                  Upper: {type: storage, fullSupplyVolume: 9000, initialVolume: 2000, minRelease: 100, to: Lower}
                  Lower: {type: storage, fullSupplyVolume: 9000}
                accounting:
                  V: {method: continuousSharing, assess: yearly, storages: [Upper, Lower], accountTypes: {T: {}}, accounts: {A: {type: T, shares: 1}}}
                """).expect("accounts/A/balance", 2000, 2000, 2000);
    }

    @Test
    void carryoverThatIsWrittenOffReturnsToTheResource() {
        valley(1, "0", "seepage: 0", "0", """
                accountTypes: {T: {}}
                accounts: {A: {type: T, shares: 1000, initialBalance: 400}, B: {type: T, shares: 1000}}
                triggers: [{action: writeOff}]
                """).expect("accounts/B/balance", 300);
    }
}
