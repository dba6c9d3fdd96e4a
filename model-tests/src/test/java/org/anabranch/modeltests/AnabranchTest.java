package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Splitters, and channels that leave the river and join it again. */
class AnabranchTest {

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
