package org.anabranch.modeltests;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaterUserTest {
    private static Run twoPumps(int days, String near, String user) {
        return Run.of(days, """
                network:
                  Dam: DAM(to: Near)
                  Near: {type: supplyPoint, %s, to: Reach}
                  Reach: {type: reach, lag: 1, to: Far}
                  Far: {type: supplyPoint}
                waterUsers:
                  Farm: {demand: 100, %s}
                """.formatted(near, user));
    }

    @Test
    void aDemandIsSpreadByShareAndTheNearPumpCoversWhatWasNotOrderedInTime() {
        twoPumps(2, "priority: 1", "supplyPoints: {Near: {}, Far: {share: 3}}")
                .expect("Near/extracted", 100, 25)
                .expect("Far/extracted", 0, 75)
                .expect("users/Farm/shortfall", 0, 0);
    }

    @Test
    void whatThePreferredPumpCannotTakePassesToTheNext() {
        twoPumps(2, "pumpCapacity: 30", "supplyPoints: {Near: {}, Far: {priority: 2}}")
                .expect("Far/extracted", 0, 70)
                .expect("users/Farm/shortfall", 70, 0);
    }

    @ParameterizedTest
    @CsvSource({"true, 40", "false, 0"})
    void aUserReordersWhatAConstraintHeldBack(boolean reorders, double fromNear) {
        Run.of(2, """
                network:
                  Big: DAM(maxRelease: 60, to: Reach)
                  Reach: {type: reach, lag: 1, to: Far}
                  Far: {type: supplyPoint}
                  Small: DAM(to: Near)
                  Near: {type: supplyPoint}
                waterUsers:
                  Farm: {demand: %s, reorder: %s, supplyPoints: {Far: {}, Near: {priority: 2}}}
                """.formatted(Run.july(0, 100), reorders))
                .expect("Far/extracted", 0, 60)
                .expect("Near/extracted", 0, fromNear);
    }

    @Test
    void groundwaterIsTheLastResortAndLeavesTheRiverAlone() {
        Run.of(3, """
                network:
                  Creek: {type: inflow, flow: %s, to: Bore}
                  Bore: {type: supplyPoint, groundwater: true, pumpCapacity: 50, accounts: [Aquifer], to: Pump}
                  Pump: {type: supplyPoint, diversionThreshold: 10}
                waterUsers:
                  Farm: {demand: 100, supplyPoints: {Bore: {}, Pump: {}}}
                accounting:
                  Ground: {accountTypes: {T: {allocation: 1}}, accounts: {Aquifer: {type: T, shares: 60}}}
                """.formatted(Run.july(200, 80, 0)))
                .expect("Pump/extracted", 100, 70, 0)
                .expect("users/Farm/groundwater", 0, 30, 30)
                .expect("accounts/Aquifer/balance", 60, 30, 0)
                .expect("Bore/downstreamFlow", 200, 80, 0);
    }

    @Test
    void returnFlowComesBackIsCountedOnAndIsRecredited() {
        Run.of(3, """
                network:
                  Dam: DAM(to: Pump)
                  Pump: {type: supplyPoint, to: Drain}
                  Drain: {type: inflow, flow: 0, to: Town}
                  Town: {type: supplyPoint, demand: 50}
                waterUsers:
                  Farm:
                    demand: 100
                    supplyPoints: {Pump: {}}
                    accounts: [A]
                    returnFlow: {to: Drain, proportion: 0.2, lag: 2, recredit: 0.5}
                accounting:
                  Valley: {accountTypes: {T: {allocation: 1}}, accounts: {A: {type: T, shares: 1000}}}
                """)
                .expect("Drain/inflow", 0, 0, 20)
                .expect("Dam/release", 150, 150, 130)
                .expect("accounts/A/balance", 910, 820, 730);
    }

    @ParameterizedTest
    @CsvSource({"pumpCapacity: 100, 100", "'groundwater: true, pumpCapacity: 100', 50"})
    void onlyReturnFlowThatWillComeIsCountedOn(String pump, double release) {
        Run run = Run.of(3, """
                network:
                  Pump: {type: supplyPoint, %s}
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, lag: 2, to: Drain}
                  Drain: {type: inflow, flow: 0, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                waterUsers:
                  Farm: {demand: 100, supplyPoints: {Pump: {}}, returnFlow: {to: Drain, proportion: 0.5}}
                """.formatted(pump));
        run.expect("Dam/release", 100, release, release);
    }

    @Test
    void anOrderAllowsForTheFlowThatThePumpCannotReach() {
        Run.of(1, """
                network:
                  Dam: DAM(to: Farm)
                  Farm: {type: supplyPoint, demand: 100, diversionThreshold: 70, to: Town}
                  Town: {type: supplyPoint, demand: 30}
                """).expect("Dam/release", 170).expect("Farm/extracted", 100);
    }
}
