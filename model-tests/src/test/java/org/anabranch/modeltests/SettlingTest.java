package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Small rivers on which an order could easily chase its own effects. Each is judged after it has had time to settle. */
class SettlingTest {
    private static final int DAYS = 300;

    private static void settlesAt(Run run, String path, double value) {
        assertThat(run.get(path))
                .as(path)
                .endsWith(new double[] {value, value, value, value, value, value, value, value}, within(0.01));
    }

    @Test
    void aWeirThatWasChosenForItsWaterDoesNotTakeAShortFarmsInstead() {
        Run run = Run.of(DAYS, """
                network:
                  Small: DAM(maxRelease: 23, to: Farm)
                  Farm: {type: supplyPoint, demand: 144, priority: 2, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 50, initialVolume: 25, operatingTarget: {volume: 25}, to: Junction}
                  Far: DAM(to: Reach)
                  Reach: {type: reach, lag: 3, to: Junction}
                  Junction: {type: confluence, inlets: {Weir: {priority: 1}, Reach: {priority: 2}}, to: Town}
                  Town: {type: supplyPoint, demand: 166}
                """);
        settlesAt(run, "Farm/extracted", 23);
        settlesAt(run, "Far/release", 166);
    }

    @Test
    void aFullWeirBelowRoutedReachesDoesNotChaseItsOwnCorrections() {
        Run run = Run.of(DAYS, """
                network:
                  Dam: DAM(to: Upper)
                  Upper: {type: reach, routing: {k: 2.8}, to: Farm}
                  Farm: {type: supplyPoint, demand: 28, priority: 2, to: Lower}
                  Lower: {type: reach, routing: {k: 3.6}, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 500, initialVolume: 500, operatingTarget: {volume: 500}, to: Town}
                  Town: {type: supplyPoint, demand: 216}
                """);
        settlesAt(run, "Dam/release", 28 + 216);
    }

    @Test
    void aCreekThatASideOutletUsesIsNotCountedOnBelowTheMainOne() {
        Run run = Run.of(DAYS, """
                network:
                  Near: DAM(maxRelease: 242, to: Creek)
                  Creek: {type: inflow, flow: 62, forecast: 62, to: Pool}
                  Pool: {type: storage, fullSupplyVolume: 500, initialVolume: 500, operatingTarget: {volume: 400},
                         outlets: [{to: Junction}, {to: Farm}]}
                  Farm: {type: supplyPoint, demand: 123}
                  Far: DAM(to: Reach)
                  Reach: {type: reach, lag: 3, to: Junction}
                  Junction: {type: confluence, inlets: {Pool: {priority: 2}, Reach: {priority: 1}}, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 500, initialVolume: 500, operatingTarget: {volume: 400}, to: Town}
                  Town: {type: supplyPoint, demand: 268}
                """);
        settlesAt(run, "Near/release", 123 - 62);
        settlesAt(run, "Far/release", 268);
    }

    @Test
    void aFarDamCountsOnTheSteadyYieldOfAPreferredCreekDam() {
        Run run = Run.of(DAYS, """
                network:
                  Far: DAM(to: Long)
                  Long: {type: reach, lag: 5, to: Junction}
                  Creek: {type: inflow, flow: 71, to: Small}
                  Small: {type: storage, fullSupplyVolume: 1000, initialVolume: 154, forecastInflow: 71, to: Fork}
                  Dry: {type: storage, fullSupplyVolume: 1000, initialVolume: 319, to: Short}
                  Short: {type: reach, lag: 2, to: Fork}
                  Fork: {type: confluence, inlets: {Small: {priority: 1}, Short: {priority: 2}}, to: Junction}
                  Junction: {type: confluence, inlets: {Long: {priority: 2}, Fork: {priority: 1}}, to: Town}
                  Town: {type: supplyPoint, demand: 336}
                """);
        settlesAt(run, "Far/release", 336 - 71);
    }

    @Test
    void aDayKeepsTheSharesByWhichItsFarWaterWasReleased() {
        // The capped dam has next to none of the room beside the far one, so the creek and the far dam do it all.
        Run run = Run.of(DAYS, """
                network:
                  Capped: DAM(maxRelease: 229, to: Junction)
                  Creek: {type: inflow, flow: 55, to: Small}
                  Small: {type: storage, fullSupplyVolume: 1000, initialVolume: 1000, forecastInflow: 55, to: Fork}
                  Far: DAM(to: Reach)
                  Reach: {type: reach, lag: 2, to: Fork}
                  Fork: {type: confluence, inlets: {Small: {priority: 1}, Reach: {priority: 2}}, to: Junction}
                  Junction: {type: confluence, to: Town}
                  Town: {type: supplyPoint, demand: 542}
                """);
        settlesAt(run, "Far/release", 542 - 55);
    }

    @Test
    void aTinyShareDoesNotStartAFixedLoss() {
        Run run = Run.of(10, """
                network:
                  Pond: {type: storage, fullSupplyVolume: 100, initialVolume: 100, to: Leaky}
                  Leaky: {type: reach, lag: 0, lateralLoss: 2, orderFor: [lateralLoss], to: Junction}
                  Dam: DAM(to: Junction)
                  Junction: {type: confluence, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """);
        assertThat(run.total("Pond/release")).isZero();
        assertThat(run.total("Town/shortfall")).isZero();
    }

    @Test
    void theRiverIsNotRaisedToStartAnAnabranchWhileAWeirIsShort() {
        Run run = Run.of(DAYS, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, routing: {k: 4}, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 500, initialVolume: 250, operatingTarget: {volume: 250}, to: Fork}
                  Fork: {type: splitter, table: [[2000, 0, 0], [3000, 600, 600]], to: Main, effluent: Junction}
                  Main: {type: reach, lag: 3, to: Junction}
                  Junction: {type: confluence, harmony: {first: Fork, ratio: 0.6}, to: Town}
                  Town: {type: supplyPoint, demand: 535}
                """);
        settlesAt(run, "Dam/release", 535);
    }

    @Test
    void aFlowThatComesAnywayStillDoesAfterGoingRoundAnAnabranch() {
        Run run = Run.of(DAYS, """
                network:
                  Upper: DAM(to: Rule)
                  Rule: {type: minimumFlow, flow: 24, to: Choke}
                  Choke: {type: maximumOrder, limit: 195, to: Gate}
                  Gate: {type: splitter, table: [[0, 0, 0], [1000, 0, 1000]], to: Meeting, effluent: Side}
                  Side: {type: reach, lag: 4, to: Meeting}
                  Meeting: {type: confluence, harmony: {first: Gate, ratio: 0.2}, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 50, passOrders: true, to: Junction,
                         dimensions: [[0, 0, 0], [1, 50, 1], [2, 150, 2]], minRelease: [[1, 0], [2, 500]]}
                  Other: DAM(to: Junction)
                  Junction: {type: confluence, to: Town}
                  Town: {type: supplyPoint, demand: 384}
                """);
        settlesAt(run, "Other/release", 384 - 24);
    }
}
