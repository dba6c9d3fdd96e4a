package org.anabranch.modeltests;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OffAllocationTest {
    /** Two farms that would each take 100 ML/d, above a town that orders 20, on a creek that is forecast exactly. */
    private static Run reach(String keys, String extra, double... flows) {
        return Run.of(flows.length, """
                network:
                  Dam: DAM(to: Creek)
                  Creek: {type: inflow, flow: %s, forecast: {recession: 1}, to: Node}
                  Node: {type: offAllocation, shares: {One: 3, Two: 1}, %s, to: One}
                  One: {type: supplyPoint, opportunisticDemand: 100, to: Two}
                  Two: {type: supplyPoint, opportunisticDemand: 100, to: Town}
                  Town: {type: supplyPoint, demand: 20}
                %s
                """.formatted(Run.july(flows), keys, extra));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            threshold: 100                                  | 180 | 60  | 20
            threshold: 100                                  | 260 | 100 | 60
            threshold: 100                                  | 100 | 0   | 0
            threshold: 100, proportion: 0.5                 | 180 | 30  | 10
            threshold: 100, above: orders                   | 140 | 90  | 30
            threshold: 0                                    | 60  | 30  | 10
            threshold: 100, holderPriorities: {One: 2}      | 220 | 20  | 100
            season: {start: 08-01, end: 08-31}              | 900 | 0   | 0
            """)
    void flowAboveTheThresholdAndTheOrdersIsSharedOut(String keys, double flow, double first, double second) {
        reach(keys, "", flow)
                .expect("One/offAllocationExtracted", first)
                .expect("Two/extracted", second)
                .expect("Town/extracted", 20);
    }

    @Test
    void anEventGoesOnUntilTheFlowFallsToItsEndThreshold() {
        reach("threshold: 100, endThreshold: 60", "", 80, 120, 80, 60, 80)
                .expect("Node/inEvent", 0, 1, 1, 0, 0)
                .expect("Node/granted", 0, 60, 20, 0, 0);
    }

    @Test
    void limitsHoldForAHolderANodeAndTheWholeModel() {
        reach("limits: {One: 150}", "", 900, 900, 900)
                .expect("One/extracted", 100, 50, 0)
                .expect("Two/extracted", 100, 100, 100);
        reach("annualLimit: 240", "", 900, 900, 900)
                .expect("One/extracted", 100, 80, 0)
                .expect("Two/extracted", 60, 0, 0);
        reach("threshold: 0", "offAllocationCap: 280", 900, 900, 900).expect("Node/granted", 200, 80, 0);
        reach("limits: {One: 150}", "waterYear: 07-03", 900, 900, 900).expect("One/extracted", 100, 50, 100);
    }

    @Test
    void aGrantIsCarriedThroughAWeirAndDownAnEffluentAndCostsNothing() {
        Run.of(3, """
                network:
                  Creek: {type: inflow, flow: %s, to: Node}
                  Node: {type: offAllocation, threshold: 50, shares: {Farm: 1}, to: Reach}
                  Reach: {type: reach, lag: 2, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 1000, to: Offtake}
                  Offtake: {type: splitter, table: [[0, 0, 0], [100, 0, 100]], effluent: Farm}
                  Farm: {type: supplyPoint, opportunisticDemand: 70, pumpCapacity: 60, accounts: [A]}
                accounting:
                  Valley: {accountTypes: {T: {allocation: 1}}, accounts: {A: {type: T, shares: 10}}}
                """.formatted(Run.july(200)))
                .expect("Node/granted", 60, 0, 0)
                .expect("Weir/volume", 0, 0, 140)
                .expect("Farm/extracted", 0, 0, 60)
                .expect("accounts/A/balance", 10, 10, 10);
    }

    @Test
    void aNodeAllowsForWhatOneUpstreamHasGranted() {
        Run.of(1, """
                network:
                  Creek: {type: inflow, flow: 130, to: Upper}
                  Upper: {type: offAllocation, threshold: 100, shares: {Farm: 1}, to: Lower}
                  Lower: {type: offAllocation, shares: {Farm: 1}, to: Farm}
                  Farm: {type: supplyPoint, opportunisticDemand: 80}
                """).expect("Upper/granted", 30).expect("Lower/granted", 50).expect("Farm/extracted", 80);
    }

    @ParameterizedTest
    @CsvSource({"500, 50, 150", "100, 100, 100"})
    void offAllocationGoesFirstToTheOwnersOfTheFlow(double wantedByB, double toA, double toB) {
        Run.of(1, """
                ownership: {owners: [A, B]}
                network:
                  Creek: {type: inflow, flow: 200, owners: {A: 1, B: 3}, to: Node}
                  Node: {type: offAllocation, shares: {One: 1, Two: 1}, to: One}
                  One: {type: supplyPoint, opportunisticDemand: 500, owner: A, to: Two}
                  Two: {type: supplyPoint, opportunisticDemand: %s, owner: B}
                """.formatted(wantedByB))
                .expect("One/offAllocationExtracted", toA)
                .expect("Two/offAllocationExtracted", toB)
                .expect("Node/requested@A", 500)
                .expect("Node/requested@B", wantedByB)
                .expect("Node/granted@A", toA)
                .expect("Node/granted@B", toB);
    }
}
