package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnershipTest {
    private static Run shared(int days, String network) {
        return Run.of(days, "ownership: {owners: [A, B]}\nnetwork:\n" + network.indent(2));
    }

    @Test
    void inflowIsSharedByWeightsOrGivenForEachOwner() {
        shared(1, """
                Top: {type: inflow, flow: 220, owners: {A: 60, B: 50}, to: Creek}
                Creek: {type: inflow, flowByOwner: {B: 7}}
                """).expect("Creek/downstreamFlow@A", 120).expect("Creek/downstreamFlow@B", 107);
    }

    // Murray style: the 6 ML lost at 60 ML/d is halved, and A alone has more than its half of that flow.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            owners: {}                                    | 8 | 2
            owners: {A: 1, B: 1}                          | 5 | 5
            owners: {A: 1, B: 1}, highFlowThreshold: 60   | 7 | 3
            """)
    void aLossOrAnEffluentIsProportionalFixedOrMurrayStyle(String keys, double first, double second) {
        String river = "Top: {type: inflow, flowByOwner: {A: 80, B: 20}, to: X}\nX: {%s, " + keys + "}";
        shared(1, river.formatted("type: loss, table: [[0, 0], [100, 10]]"))
                .expect("X/loss@A", first)
                .expect("X/loss@B", second);
        shared(1, river.formatted("type: reach, routing: {k: 0, x: 1}, flowLoss: [[0, 0], [100, 10]]"))
                .expect("X/netLoss@A", first)
                .expect("X/netLoss@B", second);
        shared(1, river.formatted("type: splitter, table: [[0, 0, 0], [100, 10, 10]]"))
                .expect("X/effluentFlow@A", first)
                .expect("X/effluentFlow@B", second);
    }

    @Test
    void anOwnerWhoLacksTheWaterForAFixedLossBorrowsIt() {
        shared(2, """
                Top: {type: inflow, flowByOwner: {A: 100}, to: Seep}
                Seep: {type: loss, table: [[0, 0], [100, 10]], owners: {A: 1, B: 1}}
                """)
                .expect("Seep/downstreamFlow@A", 90, 90)
                .expect("Seep/borrowed@B", 5, 5)
                .expect("owners/B/owes/A", 5, 10)
                .expect("owners/A/owes/B", 0, 0);
    }

    @Test
    void aFixedLossIsOrderedByThoseWhoBearIt() {
        shared(1, """
                Dam: DAM(to: Seep)
                Seep: {type: loss, table: [[0, 0], [100, 10]], owners: {A: 1, B: 4}, to: Farm}
                Farm: {type: supplyPoint, demand: 90, owner: A}
                """).expect("Dam/release@A", 92).expect("Dam/release@B", 8).expect("owners/A/netCredit", 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            []                   | 10 | 40
            [[A, B], [A, B, C]]  | 25 | 25
            [[A, C], [A, B, C]]  | 0  | 50
            """)
    void borrowingGoesLevelByLevelAndThenBySurplus(String levels, double fromB, double fromC) {
        Run.of(1, """
                ownership: {owners: [A, B, C], borrowing: %s}
                network:
                  Top: {type: inflow, flowByOwner: {B: 25, C: 100}, to: Farm}
                  Farm: {type: supplyPoint, demand: 50, owner: A}
                """.formatted(levels)).expect("owners/A/owes/B", fromB).expect("owners/A/owes/C", fromC);
    }

    @Test
    void aReachMixesEachDivisionsWater() {
        // The reach keeps half of what it has. Day 2: A's 50 ML and B's 100 ML are pooled, and half goes on.
        shared(2, """
                Top: {type: inflow, flowByOwner: {A: %s, B: %s}, to: Plain}
                Plain: {type: reach, routing: {k: 1}}
                """.formatted(Run.july(100, 0), Run.july(0, 100)))
                .expect("Plain/downstreamFlow@A", 50, 25)
                .expect("Plain/downstreamFlow@B", 0, 50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            internalSpill: true  | 80  | 500 | 480 | 0
            internalSpill: false | 80  | 530 | 450 | 0
            airspace: A          | 80  | 530 | 450 | 0
            internalSpill: true  | 200 | 500 | 500 | 100
            airspace: A          | 200 | 550 | 450 | 100
            """)
    void waterAboveACapacityShareSpillsInternallyOrOverTheWall(
            String sharing, double inflow, double first, double second, double spill) {
        shared(1, """
                Top: {type: inflow, flowByOwner: {A: %s}, to: Dam}
                Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 900, sharing: {%s}}
                """.formatted(inflow, sharing))
                .expect("Dam/volume@A", first)
                .expect("Dam/volume@B", second)
                .expect("Dam/spill@A", spill)
                .expect("Dam/spill@B", 0);
    }

    @ParameterizedTest
    @CsvSource({"capacity, 5", "volume, 7.5"})
    void storageLossesGoByCapacityOrByVolume(String basis, double first) {
        shared(1, """
                Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 400, seepage: 10,
                      sharing: {initialOwners: {A: 3, B: 1}, losses: %s}}
                """.formatted(basis)).expect("Dam/volume@A", 300 - first).expect("Dam/seepage@B", 10 - first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            losses: capacity               | 80 | 60
            outletOwners: {A: 1, B: 1}     | 80 | 50
            outletOwners: {A: 1, B: 1}     | 30 | 70
            outletsByVolume: true          | 80 | 75
            """)
    void anOutletsCapacityIsSharedAndWhatIsUnusedIsLent(String sharing, double secondDemand, double first) {
        shared(1, """
                Dam: {type: storage, fullSupplyVolume: 9000, initialVolume: 4000, maxRelease: 100, to: One,
                      sharing: {initialOwners: {A: 3, B: 1}, %s}}
                One: {type: supplyPoint, demand: 120, owner: A, to: Two}
                Two: {type: supplyPoint, demand: %s, owner: B}
                """.formatted(sharing, secondDemand))
                .expect("One/extracted", first)
                .expect("Two/extracted", 100 - first)
                .expect("One/constraintFactor@A", first / 120)
                .expect("owners/A/netCredit", 0);
    }

    @ParameterizedTest
    @CsvSource({"none, 50, 30", "local, 20, 0", "all, 20, 0"})
    void aDebtIsPaidBackFromLaterInflow(String payback, double owed, double volume) {
        shared(2, """
                Top: {type: inflow, flowByOwner: {A: %s}, to: Dam}
                Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 400, to: Farm,
                      sharing: {initialOwners: {B: 1}, payback: %s}}
                Farm: {type: supplyPoint, demand: %s, owner: A}
                """.formatted(Run.july(0, 30), payback, Run.july(50)))
                .expect("owners/A/owes/B", 50, owed)
                .expect("Dam/volume@A", 0, volume);
    }

    // A borrows 50 ML below the dam on the first day. B has room for only 20 ML.
    @ParameterizedTest
    @CsvSource({"payback: local, 50, 480", "payback: all, 30, 500", "'payback: all, writeOff: true', 0, 500"})
    void aDebtFromElsewhereIsPaidIntoAirspaceOrWrittenOff(String sharing, double owed, double creditor) {
        shared(2, """
                Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 960, sharing: {%s}, to: Creek}
                Creek: {type: inflow, flowByOwner: {B: 50}, to: Farm}
                Farm: {type: supplyPoint, demand: %s, owner: A, allowOrders: false}
                """.formatted(sharing, Run.july(50)))
                .expect("owners/A/owes/B", 50, owed)
                .expect("Dam/volume@B", 480, creditor);
    }

    @Test
    void eachLevelOfAChokeHasItsOwnShares() {
        // A: 25 of the first 100, and 60 of the next 80. B wants only 15 of its 20 there, so A gets those 5 too.
        shared(1, """
                Dam: DAM(to: Choke)
                Choke: {type: maximumOrder, to: One,
                        levels: [{limit: 100, owners: {A: 1, B: 3}}, {limit: 180, owners: {A: 3, B: 1}}]}
                One: {type: supplyPoint, demand: 200, owner: A, to: Two}
                Two: {type: supplyPoint, demand: 90, owner: B}
                """)
                .expect("Choke/order@A", 90)
                .expect("Choke/order@B", 90)
                .expect("One/extracted", 90)
                .expect("Two/extracted", 90);
    }

    @Test
    void priorityComesBeforeOwnership() {
        shared(1, """
                Dam: DAM(maxRelease: 100, sharing: {outletOwners: {A: 1, B: 1}}, to: Farm)
                Farm: {type: supplyPoint, demand: 80, owner: A, priority: 2, to: Town}
                Town: {type: supplyPoint, demand: 80, owner: B}
                """).expect("Farm/extracted", 20).expect("Town/extracted", 80).expect("owners/B/owes/A", 30);
    }

    @ParameterizedTest
    @CsvSource({"true, 40, 30", "false, 10, 0"})
    void anEffluentOrderIsMetByBorrowingOrWithOthersWater(boolean borrows, double own, double owed) {
        Run run = shared(1, """
                Dam: {type: storage, fullSupplyVolume: 10, initialVolume: 0, to: Creek}
                Creek: {type: inflow, flowByOwner: {A: 10, B: 90}, to: Offtake}
                Offtake: {type: splitter, table: [[0, 0, 0], [100, 0, 100]], owners: {A: 1, B: 1}, borrowToMeet: %s, effluent: Channel}
                Channel: {type: minimumFlow, flow: 40, owners: {A: 1}}
                """.formatted(borrows));
        run.expect("Offtake/effluentFlow", 40)
                .expect("Offtake/effluentFlow@A", own)
                .expect("Offtake/borrowed@A", owed);
    }

    @Test
    void aGaugeResetsOwnershipAndAMoveTakesAtMostWhatItsGiverHolds() {
        shared(2, """
                Top: {type: inflow, flowByOwner: {A: 100}, to: Border}
                Border: {type: gauge, owners: {A: 1, B: 3}, to: Cede}
                Cede: {type: ownershipTransfer, moves: [{from: A, to: B, flow: %s}]}
                """.formatted(Run.july(10, 60)))
                .expect("Border/downstreamFlow@A", 25, 25)
                .expect("Cede/downstreamFlow@A", 15, 0)
                .expect("Cede/transferred@B", 10, 25);
    }

    private static final String TWO_SYSTEMS = """
            ownership:
              owners: [A, B, C]
              systems: {Upper: {owners: [A, B], elements: [Dam]}, Lower: {owners: [C], elements: [Town]}}
            network:
              Dam: DAM(to: Border)
              Border: {type: ownershipTransfer, boundary: true, orders: {C: %s}, flow: {A: {C: 1}, B: {C: 1}}, to: Town}
              Town: {type: supplyPoint, demand: 100, owner: %s}
            """;

    @Test
    void aBoundaryHandsOrdersUpAndFlowDown() {
        Run.of(1, TWO_SYSTEMS.formatted("{A: 3, B: 1}", "C"))
                .expect("Dam/release@A", 75)
                .expect("Dam/release@B", 25)
                .expect("Town/upstreamFlow@C", 100);
        Run.of(1, TWO_SYSTEMS.formatted("{}", "C")).expect("Dam/release", 0).expect("Town/constraintFactor", 0);
    }

    @Test
    void anOwnerOutsideItsSystemIsAnError() {
        assertThatThrownBy(() -> Run.of(1, TWO_SYSTEMS.formatted("{A: 1}", "B")))
                .hasMessageContainingAll(":9", "Town.owner", "B is not in the ownership system here");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: inflow, flow: 1, owners: {A: 0, B: 0}}                             | X.owners: the shares add to zero
            {type: supplyPoint, demand: 1, owner: C}                                  | no owner named "C"
            {type: maximumOrder, levels: [{limit: 9}, {limit: 9}]}                    | does not rise
            {type: inflow, flow: 1, owners: {A: "3 - $Now.Day"}}                      | 2000-07-03
            {type: maximumOrder, levels: [{limit: 9}, {limit: "12 - $Now.Day"}]}      | 2000-07-03
            """)
    void aFaultNamesItsPlaceAndItsDateIfItHasOne(String element, String message) {
        assertThatThrownBy(() -> shared(5, "Dam: DAM(to: X)\nX: " + element))
                .hasMessageContainingAll("network.X", message);
    }

    @Test
    void whatAnOwnersOwnDamCannotSupplyIsOrderedFromAnothers() {
        shared(1, """
                Own: DAM(maxRelease: 10, owners: {A: 1}, to: Junction)
                Other: DAM(owners: {B: 1}, to: Junction)
                Junction: {type: confluence, to: Farm}
                Farm: {type: supplyPoint, owner: A, demand: 100}
                """).expect("Own/release", 10).expect("owners/A/owes/B", 90);
    }

    @Test
    void aMurrayStyleLossIsOrderedAsItWillFall() {
        shared(1, """
                Dam: DAM(to: Seep)
                Seep: {type: loss, table: [[0, 0], [1000, 200]], owners: {A: 1, B: 1}, highFlowThreshold: 100, to: Farm}
                Farm: {type: supplyPoint, owner: A, demand: 160}
                """).expect("Dam/release@B", 10).expect("Seep/loss@B", 10);
    }

    @Test
    void whatIsBorrowedAtAWeirIsOrderedOnceByTheLender() {
        shared(4, """
                Dam: DAM(to: Reach)
                Reach: {type: reach, lag: 2, to: Weir}
                Weir: {type: storage, fullSupplyVolume: 1000, initialVolume: 500, owners: {B: 1}, operatingTarget: {volume: 500}, to: Farm}
                Farm: {type: supplyPoint, owner: A, demand: 100}
                """).expect("Dam/release@B", 200, 0, 0, 0).expect("owners/A/owes/B", 100, 200, 200, 200);
    }

    @Test
    void anAirspaceOwnerGetsInternalSpillOnlyUpToItsShare() {
        Run.of(1, """
                ownership: {owners: [A, B, C]}
                network:
                  Top: {type: inflow, flowByOwner: {B: 100}, to: Dam}
                  Dam: {type: storage, fullSupplyVolume: 3000, initialVolume: 2000, sharing: {airspace: A, initialOwners: {A: 999, B: 1000, C: 1}}}
                """).expect("Dam/internalSpill@A", 1).expect("Dam/internalSpill@C", 99);
    }

    @ParameterizedTest
    @CsvSource({"none, 500, 200", "all, 700, 0"})
    void anOpeningDebtStandsUntilAStoragePaysItBack(String payback, double held, double credit) {
        Run.of(1, """
                ownership: {owners: [A, B], debts: {A: {B: 200}}}
                network:
                  Dam: {type: storage, fullSupplyVolume: 2000, initialVolume: 1000, sharing: {payback: %s}}
                """.formatted(payback)).expect("Dam/volume@B", held).expect("owners/B/netCredit", credit);
    }

    private static Run choke(String borrowing) {
        return Run.of(1, """
                ownership: {owners: [A, B, C]}
                network:
                  Dam: DAM(to: Choke)
                  Choke: {type: maximumOrder, levels: [{limit: 90, owners: {A: 1, B: 1, C: 1}%s}], to: Farm}
                  Farm: {type: supplyPoint, demand: 100, owner: A}
                """.formatted(borrowing.isEmpty() ? "" : ", borrowing: " + borrowing));
    }

    @ParameterizedTest
    @CsvSource({"'', 90", "'[[A, B]]', 60", "'[[B, C]]', 30", "'[]', 30"})
    void aChokeLendsOnlyAsItsLevelAllows(String borrowing, double supplied) {
        choke(borrowing).expect("Farm/extracted", supplied);
    }

    @Test
    void aLenderListedTwiceIsTakenForAMistake() {
        assertThatThrownBy(() -> choke("[[A, A]]")).hasMessageContaining("an owner is listed twice");
    }

    @Test
    void aSystemHasItsOwnOpeningDebts() {
        Run.of(1, """
                ownership:
                  owners: [A, B]
                  systems: {Upper: {owners: [A, B], elements: [Dam], debts: {A: {B: 200}}}}
                network:
                  Dam: {type: storage, fullSupplyVolume: 2000, initialVolume: 1000, sharing: {payback: all}}
                """).expect("Dam/volume@A", 300).expect("Dam/volume@B", 700);
    }
}
