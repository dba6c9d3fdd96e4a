package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaseflowTest {
    private static Run baseflow(String dam, String keys, String rest) {
        return Run.of(5, """
                network:
                  Dam: DAM(%sto: W)
                  W: {type: environmentalFlow, actions: {A: {type: baseflow, season: {start: 07-01, end: 07-04}, target: 40%s}}}
                """.formatted(dam, keys) + rest);
    }

    @ParameterizedTest
    @CsvSource({
        "'{}', 3",
        "'{duration: 0.75}', 2",
        "'{days: 3}', 2",
        "'{days: 4}', 3",
        "'{days: 4, duration: 0.5}', 2",
        "'{target: 0.5}', 2"
    })
    void aBadFirstDayStopsNothingAndCountsOnce(String success, double outcome) {
        baseflow("maxRelease: " + Run.july(20, 99, 99, 99) + ", ", ", success: " + success, "")
                .expect("W/downstreamFlow", 20, 40, 40, 40, 0)
                .expect("W/A/outcome", 0, 0, 0, outcome, 0);
    }

    @ParameterizedTest
    @CsvSource({"160, 40", "159, 0"})
    void withTheRemainingCostItStartsOnlyIfTheWholeSeasonCanBePaidFor(double shares, double released) {
        Run run = baseflow(
                        "",
                        "",
                        ManagerTest.managed(shares, "G: {MAIN, actions: {W/A: {importance: 1, cost: remaining}}}"))
                .expect("W/A/remainingSeasonCost", 160, 120, 80, 40, 0);
        assertThat(run.get("Dam/release")[0]).isEqualTo(released);
    }

    @Test
    void itIsListedAheadForAFarDam() {
        Run.of(8, """
                network:
                  Far: DAM(to: Reach)
                  Reach: {type: reach, lag: 3, to: Junction}
                  Near: DAM(to: Junction)
                  Junction: {type: confluence, inlets: {Near: {priority: 2}}, to: W}
                  W: {type: environmentalFlow, actions: {A: {type: baseflow, season: {start: 07-05, end: 07-07}, target: 40}}}
                """)
                .expect("Far/release", 0, 40, 40, 40, 0, 0, 0, 0)
                .expect("W/downstreamFlow", 0, 0, 0, 0, 40, 40, 40, 0);
    }

    @Test
    void itGivesWayToAMoreUrgentGroupWhoseSeasonStartsLater() {
        // Of 380, two days leave 300. The flood then commits all of it.
        Run.of(
                        4,
                        """
                network:
                  Dam: DAM(to: W)
                  W:
                    type: environmentalFlow
                    actions:
                      Base: {type: baseflow, target: 40}
                      Flood: {type: spell, season: {start: 07-03, end: 07-31}, target: 300, duration: 1, startThreshold: 99}
                """
                                + ManagerTest.managed(
                                        380,
                                        "B: {MAIN, actions: {W/Base: {importance: 1}}}, F: {MAIN, actions: {W/Flood: {importance: 9}}}"))
                .expect("Dam/release", 40, 40, 0, 0);
    }
}
