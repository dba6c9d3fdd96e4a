package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import org.anabranch.simulation.engine.Explanation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderingTest {

    private static Run twoDams(String north, String south, String junction, String demand, int days) {
        return Run.of(days, """
                network:
                  North: DAM(%s, to: Junction)
                  South: DAM(%s, to: Junction)
                  Junction: {type: confluence, %s, to: Town}
                  Town: {type: supplyPoint, demand: %s}
                """.formatted(north, south, junction, demand));
    }

    @Test
    void harmonyFillsSpareCapacityAndThenSharesTheExcessByItsRatio() {
        twoDams(
                        "maxRelease: 100",
                        "maxRelease: 300",
                        "harmony: {first: South, ratio: '1 / 4'}",
                        Run.july(80, 200, 600),
                        3)
                .expect("Junction/inlets/North/order", 60, 100, 250)
                .expect("Junction/inlets/South/order", 20, 100, 350)
                .expect("Junction/constraintFactor", 1, 1, 400.0 / 600);
    }

    @Test
    void branchesOfEqualPriorityTakeTheirMinimaAndThenShareBySpareCapacity() {
        twoDams("minRelease: 10, maxRelease: 110", "minRelease: 30, maxRelease: 330", "inlets: {}", Run.july(20, 80), 2)
                .expect("Junction/inlets/North/order", 5, 20)
                .expect("Junction/inlets/South/order", 15, 60);
    }

    @Test
    void anUnregulatedBranchIsForecastFromYesterdaysFlow() {
        twoDams(
                        "maxRelease: 500",
                        "minRelease: 40",
                        "inlets: {South: {regulated: false, forecast: {recession: 0.5}}}",
                        "100",
                        2)
                .expect("North/release", 100, 80)
                .expect("South/release", 0, 0)
                .expect("Junction/minConstraint", 0, 20);
    }

    @ParameterizedTest
    @CsvSource({"50", "'\"25 * 2\"'"})
    void theFarDamSeesEveryDayOfTheOrderPeriodFromTheFirstDayOn(String pump) {
        Run.of(5, """
                network:
                  Far: DAM(to: Long)
                  Long: {type: reach, lag: 2, to: Junction}
                  Near: DAM(to: Junction)
                  Junction: {type: confluence, inlets: {Near: {priority: 2}}, to: Town}
                  Town: {type: supplyPoint, demand: %s, pumpCapacity: %s}
                """.formatted(Run.july(10, 20, 30, 70, 40), pump))
                .expect("Near/release", 10, 20, 0, 0, 0)
                .expect("Far/release", 30, 50, 40, 0, 0)
                .expect("Town/extracted", 10, 20, 30, 50, 40);
    }

    @Test
    void theNearDamMakesUpForWhatTheFarOneFailedToRelease() {
        // The far outlet promises a tenth of the morning's volume, but passes a tenth of the closing one.
        Run.of(4, """
                network:
                  Far: {type: storage, fullSupplyVolume: 1100, initialVolume: 1100, dimensions: [[0, 0, 0], [11, 1100, 1]],
                        maxRelease: [[0, 0], [11, 110]], to: Long}
                  Long: {type: reach, lag: 2, to: Junction}
                  Near: DAM(to: Junction)
                  Junction: {type: confluence, inlets: {Near: {priority: 2}}, to: Town}
                  Town: {type: supplyPoint, demand: 150}
                """)
                .expect("Near/release", 150, 150, 50, 150 - 1000 / 11.0)
                .expect("Town/extracted", 150, 150, 150, 150);
    }

    @Test
    void aRecessionDecaysTowardItsTarget() {
        // Two days ahead: 20 + (100 - 20) x 0.25 = 40.
        Run.of(1, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 2, to: Creek}
                  Creek: {type: inflow, flow: 100, forecast: {recession: 0.5, target: 20}, to: Town}
                  Town: {type: supplyPoint, demand: 70}
                """).expect("Dam/release", 30).expect("Creek/minConstraint", 40);
    }

    @Test
    void aNegativeInflowTakesOnlyWhatIsThere() {
        Run.of(2, """
                network:
                  Creek: {type: inflow, flow: %s, to: Sink}
                  Sink: {type: inflow, flow: -30}
                """.formatted(Run.july(50, 10)))
                .expect("Sink/downstreamFlow", 20, 0)
                .expect("Sink/inflow", -30, -10);
    }

    @Test
    void aGaugeSetsTheFlowAndOrdersAllowForItsDifference() {
        Run.of(2, """
                network:
                  Dam: DAM(to: Gauge)
                  Gauge: {type: gauge, observed: 90, setFlow: true, forecast: {recession: 1}, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """)
                .expect("Gauge/unaccountedDifference", -10, -20)
                .expect("Dam/release", 100, 110)
                .expect("Town/extracted", 90, 90);
    }

    @Test
    void aShortSplitterSharesTheFlowByOrders() {
        Run.of(1, """
                network:
                  Dam: DAM(maxRelease: 60, to: Offtake)
                  Offtake: {type: splitter, table: [[0, 0, 0], [100, 10, 80]], to: Main, effluent: Channel}
                  Main: {type: supplyPoint, demand: 80}
                  Channel: {type: supplyPoint, demand: 40}
                """)
                .expect("Offtake/effluentFlow", 20)
                .expect("Offtake/effluent/constraintFactor", 0.5)
                .expect("Offtake/effluent/maxConstraint", 48)
                .expect("Offtake/main/maxConstraint", 54);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            priority: 1                          | 50 | 40 | 0
            pumpCapacity: 25                     | 35 | 25 | 15
            extract: false                       | 50 | 0  | 0
            allowOrders: false                   | 10 | 10 | 30
            allowOrders: false, extract: false   | 10 | 0  | 40
            """)
    void aSupplyPointOrdersAndExtractsAsItIsAllowed(String keys, double release, double extracted, double shortfall) {
        Run.of(1, """
                network:
                  Dam: DAM(to: Farm)
                  Farm: {type: supplyPoint, demand: 40, %s, to: Town}
                  Town: {type: supplyPoint, demand: 10}
                """.formatted(keys))
                .expect("Dam/release", release)
                .expect("Farm/extracted", extracted)
                .expect("Farm/shortfall", shortfall);
    }

    @Test
    void theOverOrderCountsInSharingAShortfall() {
        Run.of(1, """
                network:
                  Dam: DAM(maxRelease: 125, to: A)
                  A: {type: supplyPoint, demand: 100, overOrder: 0.5, to: B}
                  B: {type: supplyPoint, demand: 100}
                """).expect("A/extracted", 75).expect("B/extracted", 50);
    }

    @Test
    void offTheRegulatedPathsAUserTakesWhatIsThere() {
        Run.of(2, """
                network:
                  Creek: {type: inflow, flow: %s, to: Farm}
                  Farm: {type: supplyPoint, demand: 40}
                """.formatted(Run.july(100, 15)))
                .expect("Farm/extracted", 40, 15)
                .expect("Farm/order", 0, 0);
    }

    @Test
    void explainingADayShowsItsWholeLists() {
        Explanation day = Run.of(2, """
                network:
                  Near: DAM(to: Junction)
                  Far: DAM(maxRelease: 60, to: Long)
                  Long: {type: reach, lag: 2, to: Junction}
                  Junction: {type: confluence, inlets: {Near: {priority: 2}}, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """).simulation.explain();
        Explanation.ElementLists junction = day.elements().stream()
                .filter(lists -> lists.name().equals("Junction"))
                .findFirst()
                .orElseThrow();
        assertThat(junction.inlets().get(0).days())
                .extracting(Explanation.Entry::order)
                .containsExactly(0.0, 60.0, 60.0);
        assertThat(junction.outlets().get(0).days())
                .extracting(Explanation.Entry::minConstraint)
                .containsExactly(0.0, 60.0, 0.0);
    }
}
