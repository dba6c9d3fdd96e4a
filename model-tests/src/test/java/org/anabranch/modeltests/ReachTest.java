package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachTest {

    private static Run reach(int days, String inflow, String keys) {
        return Run.of(
                days,
                "network:\n  Creek: {type: inflow, flow: " + inflow + ", to: Reach}\n  Reach: {type: reach, " + keys
                        + "}\n");
    }

    @Test
    void aLagStartsWithItsInitialFlow() {
        reach(3, "10", "lag: 2, initialFlow: 4")
                .expect("Reach/downstreamFlow", 4, 4, 10)
                .expect("Reach/volume", 14, 20, 20);
    }

    @Test
    void linearRoutingPassesAThirdOfWhatItHolds() {
        reach(3, "27", "routing: {k: 2}").expect("Reach/downstreamFlow", 9, 15, 19);
    }

    @Test
    void divisionsWithFullInflowBiasAreALag() {
        reach(4, Run.july(5, 7), "routing: {k: 1, x: 1, divisions: 2}").expect("Reach/downstreamFlow", 0, 0, 5, 7);
    }

    @Test
    void powerLawRoutingSolvesForTheClosingOutflow() {
        // 6 x sqrt(16) + 16 = 40.
        reach(1, "40", "routing: {k: 6, m: 0.5}")
                .expect("Reach/downstreamFlow", 16)
                .expect("Reach/volume", 24);
    }

    @Test
    void siConstantsAreInCubicMetresAndSeconds() {
        reach(1, "30", "routing: {k: 172800, units: si}").expect("Reach/downstreamFlow", 10);
    }

    @Test
    void aTravelTimeTableHoldsTheAreaUnderIt() {
        // At 10 ML/d the area is 10 x (5 + 2) / 2 = 35.
        reach(1, "45", "routing: {travelTime: [[0, 5], [10, 2], [100, 3]]}").expect("Reach/downstreamFlow", 10);
    }

    @Test
    void deadStorageFillsBeforeAnythingFlows() {
        reach(3, "10", "routing: {k: 0, deadVolume: 15}").expect("Reach/downstreamFlow", 0, 5, 10);
    }

    @Test
    void aLossTakesNoMoreThanIsThere() {
        reach(2, Run.july(10, 2), "lateralLoss: 3")
                .expect("Reach/downstreamFlow", 7, 0)
                .expect("Reach/loss", 3, 2);
        reach(1, "0", "lateralLoss: -3").expect("Reach/downstreamFlow", 3).expect("Reach/gain", 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            orderFor: []                                         | 100
            orderFor: [flowLoss]                                 | 110
            orderFor: [seepage, lateralLoss]                     | 107
            orderFor: [netEvaporation], forecastEvaporation: 4   | 102
            orderFor: [netEvaporation, flowLoss, seepage, lateralLoss], forecastEvaporation: 4 | 119
            """)
    void orderingAllowsOnceForTheChosenFluxes(String keys, double release) {
        Run run = Run.of(4, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 3, dimensions: [[0, 0, 0], [200, 2, 1]], evaporation: 6, rainfall: 2,
                          seepage: [[0, 0], [2, 8]], flowLoss: [[0, 0], [1000, 100]], lateralLoss: 3, %s, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """.formatted(keys));
        assertThat(run.get("Dam/release")[0]).isCloseTo(release, within(1e-9));
        // An outflow Q loses 0.02 Q to the air, 0.04 Q by seepage, 0.1 Q with the flow, and 3.
        assertThat(run.get("Town/extracted")[3]).isCloseTo((release - 3) / 1.16, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            routing: {k: 2.5}                                            | 3
            routing: {k: 1.2, divisions: 2}                              | 2
            routing: {k: 40, m: 0.5}, regulatedFlow: 25                  | 4
            routing: {travelTime: [[0, 5], [100, 1]]}, regulatedFlow: 50 | 3
            routing: {k: 1}, lag: 2                                      | 3
            """)
    void theOrderTimeIsTheWavesTravelTimeRoundedHalfUp(String keys, int days) {
        Run run = Run.of(6, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, %s, to: Town}
                  Town: {type: supplyPoint, demand: 10}
                """.formatted(keys));
        assertThat(run.events("Town/orderDue")).hasSize(6 - days);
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
}
