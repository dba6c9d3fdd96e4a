package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules by which an operator works a storage, a regulator and a shared channel. */
class OperatingRulesTest {
    @Test
    void aStorageReleasesDownToItsOperatingMaximumAsFastAsItsOutletAllows() {
        Run.of(4, """
                network:
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 1000, operatingMaximum: {volume: 600},
                        maxRelease: 150, to: Town}
                  Town: {type: supplyPoint, demand: 40}
                """)
                .expect("Dam/volume", 850, 700, 600, 560)
                .expect("Dam/overflow", 110, 110, 60, 0)
                .expect("Town/extracted", 40, 40, 40, 40);
    }

    @Test
    void aGaugedReleaseDoesNotShutTheSpillway() {
        // The spillway passes the closing volume above 1000, so each day half of the excess leaves.
        Run.of(3, """
                network:
                  Creek: {type: inflow, flow: %s, to: Dam}
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 1000, dimensions: [[0, 0, 0], [20, 2000, 1]],
                        minRelease: [[10, 0], [20, 1000]], gaugedRelease: 10}
                """.formatted(Run.july(400))).expect("Dam/downstreamFlow", 200, 100, 50);
    }

    @ParameterizedTest
    @CsvSource({"0, 100", "0.25, 200", "1, 500"})
    void anOpeningHoldsTheEffluentBetweenItsMinimumAndMaximum(double opening, double effluent) {
        Run.of(1, """
                network:
                  Creek: {type: inflow, flow: 1000, to: Gate}
                  Gate: {type: splitter, table: [[0, 0, 0], [1000, 100, 500]], opening: %s, to: Main, effluent: Side}
                  Main: {type: gauge}
                  Side: {type: gauge}
                """.formatted(opening))
                .expect("Side/downstreamFlow", effluent)
                .expect("Main/downstreamFlow", 1000 - effluent);
    }

    @ParameterizedTest
    @CsvSource({"'[seepage]', 80, 0", "'[]', 100, 20"})
    void groundwaterSavesAReleaseIfOrdersAllowForIt(String orderFor, double release, double passing) {
        Run.of(1, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 0, seepage: -20, orderFor: %s, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """.formatted(orderFor)).expect("Dam/release", release).expect("Town/downstreamFlow", passing);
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
                .expect("Two/offAllocationExtracted", toB);
    }

    @ParameterizedTest
    @CsvSource({"'operatingTarget: {volume: 250}'", "'passOrders: true'"})
    void twoWeirsInSeriesPassASteadyOrderOnce(String ordering) {
        Run run = Run.of(40, """
                network:
                  Dam: DAM(to: First)
                  First: {type: reach, lag: 2, to: Upper}
                  Upper: {type: storage, fullSupplyVolume: 500, initialVolume: 250, %1$s, to: Second}
                  Second: {type: reach, lag: 3, to: Lower}
                  Lower: {type: storage, fullSupplyVolume: 500, initialVolume: 250, %1$s, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """.formatted(ordering));
        assertThat(run.get("Dam/release")).endsWith(new double[] {100, 100, 100, 100}, within(1e-6));
        assertThat(run.get("Town/extracted")).endsWith(new double[] {100, 100, 100, 100}, within(1e-6));
        assertThat(run.total("Town/downstreamFlow")).isZero();
    }

    @Test
    void theRiverIsNotRaisedEarlyToFillASlowAnabranch() {
        // A fifth goes the slow way, so 400 needs 500. Once that 100 arrives, the other 300 need 375.
        Run.of(6, """
                network:
                  Dam: DAM(to: Fork)
                  Fork: {type: splitter, table: [[0, 0, 0], [1000, 200, 200]], to: Main, effluent: Side}
                  Main: {type: reach, lag: 1, to: Junction}
                  Side: {type: reach, lag: 3, to: Junction}
                  Junction: {type: confluence, to: Town}
                  Town: {type: supplyPoint, demand: %s}
                """.formatted(Run.july(0, 0, 0, 400, 400, 400, 400, 400, 400, 400)))
                .expect("Dam/release", 0, 0, 500, 500, 375, 375)
                .expect("Town/extracted", 0, 0, 0, 400, 400, 400)
                .expect("Town/downstreamFlow", 0, 0, 0, 0, 0, 0);
    }

    @Test
    void aFarmOnAnAnabranchIsOrderedForOnce() {
        Run run = Run.of(20, """
                network:
                  Dam: DAM(to: Gate)
                  Gate: {type: splitter, table: [[0, 0, 0], [1000, 0, 1000]], to: Main, effluent: Side}
                  Main: {type: reach, lag: 1, to: Junction}
                  Side: {type: reach, lag: 3, to: Farm}
                  Farm: {type: supplyPoint, demand: 30, to: Junction}
                  Junction: {type: confluence, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """);
        assertThat(run.get("Dam/release")).endsWith(new double[] {130, 130, 130, 130}, within(1e-6));
        assertThat(run.get("Farm/shortfall")).endsWith(0, 0, 0, 0);
        assertThat(run.get("Town/shortfall")).endsWith(0, 0, 0, 0);
    }
}
