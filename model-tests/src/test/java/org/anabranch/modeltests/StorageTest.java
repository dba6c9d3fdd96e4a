package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageTest {

    @Test
    void rainEvaporationAndSeepageAreThoseOfTheClosingVolume() {
        // V = 500 + (30 - 10) x V / 500 - V / 100, so V = 500 / 0.97.
        double volume = 500 / 0.97;
        Run.of(1, """
                network:
                  Lake: {type: storage, fullSupplyVolume: 1000, initialVolume: 500, dimensions: [[0, 0, 0], [10, 1000, 2]],
                         rainfall: 30, evaporation: 10, seepage: [[0, 0], [10, 10]]}
                """)
                .expect("Lake/volume", volume)
                .expect("Lake/level", volume / 100)
                .expect("Lake/area", volume / 500)
                .expect("Lake/rainfall", 30 * volume / 500)
                .expect("Lake/seepage", volume / 100);
    }

    @Test
    void lossesGoOnBelowDeadStorageAndStopWhenItIsEmpty() {
        Run.of(4, """
                network:
                  Dam: {type: storage, fullSupplyVolume: 100, initialVolume: 45, deadVolume: 15, seepage: 10, to: Town}
                  Town: {type: supplyPoint, demand: 50}
                """)
                .expect("Dam/release", 20, 0, 0, 0)
                .expect("Dam/volume", 15, 5, 0, 0)
                .expect("Dam/seepage", 10, 10, 5, 0);
    }

    @Test
    void aSpillwayLetsTheLevelRiseAboveFullSupply() {
        // Spill is the closing volume above 1000, so each day half of the excess leaves.
        Run.of(3, """
                network:
                  Creek: {type: inflow, flow: %s, to: Dam}
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 1000, dimensions: [[0, 0, 0], [20, 2000, 1]],
                        minRelease: [[10, 0], [20, 1000]]}
                """.formatted(Run.july(400)))
                .expect("Dam/spill", 200, 100, 50)
                .expect("Dam/volume", 1200, 1100, 1050)
                // Half of the morning's excess and of yesterday's inflow, which a spilling dam expects again.
                .expect("Dam/minConstraint", 0, 300, 50);
    }

    @Test
    void outletsHaveTheirOwnCapacitiesAndShareWhatIsLeft() {
        Run.of(2, """
                network:
                  Dam:
                    type: storage
                    fullSupplyVolume: 1000
                    initialVolume: 150
                    outlets: [{to: Town, maxRelease: 60}, {to: Farm}]
                  Town: {type: supplyPoint, demand: 80}
                  Farm: {type: supplyPoint, demand: 40}
                """)
                .expect("Dam/outlets/1/flow", 60, 30)
                .expect("Dam/outlets/2/flow", 40, 20)
                .expect("Dam/outlets/1/constraintFactor", 0.75, 0.375)
                .expect("Dam/outlets/2/order", 40, 40)
                .expect("Dam/downstreamFlow", 100, 50);
    }

    @Test
    void anOutletsCapacityFallsWithTheLevel() {
        // Capacity is a quarter of the closing volume.
        Run.of(2, """
                network:
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 1000, dimensions: [[0, 0, 0], [10, 1000, 1]],
                        maxRelease: [[0, 0], [10, 250]], to: Town}
                  Town: {type: supplyPoint, demand: 900}
                """).expect("Dam/release", 200, 160).expect("Dam/maxConstraint", 250, 200);
    }

    @Test
    void spillCountsTowardTheOrder() {
        Run.of(1, """
                network:
                  Creek: {type: inflow, flow: 500, to: Dam}
                  Dam: {type: storage, fullSupplyVolume: 1000, initialVolume: 1000, maxRelease: 60, forecastInflow: 450, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """)
                .expect("Dam/downstreamFlow", 500)
                .expect("Dam/minConstraint", 450)
                .expect("Dam/constraintFactor", 1)
                .expect("Town/extracted", 100);
    }

    @Test
    void aGaugedReleaseOverridesTheOrder() {
        Run.of(2, """
                network:
                  Dam: DAM(gaugedRelease: %s, to: Town)
                  Town: {type: supplyPoint, demand: 50}
                """.formatted(Run.july(20, 80)))
                .expect("Dam/downstreamFlow", 20, 80)
                .expect("Town/extracted", 20, 50);
    }

    @Test
    void aStorageThatPassesOrdersIsRepaidOneOrderTimeLater() {
        Run.of(4, """
                network:
                  Dam: DAM(maxRelease: 500, to: Reach)
                  Reach: {type: reach, lag: 2, to: Lock}
                  Lock: {type: storage, fullSupplyVolume: 1000, initialVolume: 300, passOrders: true, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """)
                .expect("Dam/release", 100, 100, 100, 100)
                .expect("Lock/volume", 200, 100, 100, 100)
                // Today it can give only what it holds and what arrives today, since the dam is two days away.
                .expect("Lock/maxConstraint", 300, 200, 100 + 100, 100 + 100);
    }

    @Test
    void aWeirOrdersForItsTargetLevelItsForecastLossesAndItsForecastInflow() {
        // The target is 600 ML. Over two days it expects to lose 2 x 5 and to gain 2 x 20.
        Run.of(1, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 1, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 1000, initialVolume: 500, dimensions: [[0, 0, 1], [10, 1000, 1]],
                         operatingTarget: {level: 6}, forecastEvaporation: 5, forecastInflow: 20}
                """).expect("Dam/release", 100 + 10 - 40);
    }

    @Test
    void anEmptyWeirDoesNotOrderForReleasesThatItCannotMake() {
        Run.of(4, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 2, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 500, operatingTarget: {volume: 500}, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """)
                .expect("Dam/release", 600, 100, 100, 100)
                .expect("Weir/spill", 0, 0, 0, 0)
                .expect("Weir/volume", 0, 0, 500, 500);
    }

    @Test
    void weirsInSeriesEachHoldTheirTarget() {
        Run run = Run.of(40, """
                network:
                  Dam: DAM(to: Upper Reach)
                  Upper Reach: {type: reach, lag: 2, to: Upper}
                  Upper: {type: storage, fullSupplyVolume: 900, initialVolume: 800, operatingTarget: {volume: 800}, to: Lower Reach}
                  Lower Reach: {type: reach, lag: 1, to: Lower}
                  Lower: {type: storage, fullSupplyVolume: 600, initialVolume: 500, operatingTarget: {volume: 500}, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """);
        assertThat(run.total("Town/shortfall") + run.total("Upper/spill") + run.total("Lower/spill"))
                .isCloseTo(0, within(1e-6));
        assertThat(run.get("Upper/volume")[39]).isCloseTo(800, within(0.01));
        assertThat(run.get("Lower/volume")[39]).isCloseTo(500, within(0.01));
        assertThat(run.get("Dam/release")[39]).isCloseTo(100, within(0.01));
    }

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
}
