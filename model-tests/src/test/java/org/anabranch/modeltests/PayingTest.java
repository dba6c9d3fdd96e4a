package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an action is charged for the water that is released for it. */
class PayingTest {
    private static final String GROUP = "G: {MAIN, actions: {W/A: {importance: 1}}}";

    @ParameterizedTest
    @CsvSource({"order", "use"})
    void waterThatRoutingSpreadsOutIsAllPaidFor(String debit) {
        Run run = Run.of(
                60, """
                network:
                  Dam: DAM(to: Reach)
                  Reach: {type: reach, routing: {k: 3}, to: W}
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 3}}}
                """ + ManagerTest.managed(900, GROUP).replace("Valley: {", "Valley: {debit: " + debit + ", "));
        assertThat(run.total("W/A/charged")).isCloseTo(300, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"order, 100", "topUp, 40"})
    void aTranslucencyPaysForAForecastCreekUnlessItTopsUp(String debit, double charged) {
        Run.of(1, """
                network:
                  Dam: DAM(to: Creek)
                  Creek: {type: inflow, flow: 60, forecast: 60, to: W}
                  W: {type: environmentalFlow, debit: %s, actions: {A: {type: translucency, reference: 100}}}
                """.formatted(debit) + ManagerTest.managed(900, GROUP))
                .expect("Dam/release", 40)
                .expect("W/A/charged", charged);
    }

    @Test
    void aShortfallComesOffTheUpperNodesTopUpFirst() {
        // The lower node's 200 and the upper's further 100 are cut to 250. The lower still gets all of its own.
        Run.of(1, """
                network:
                  Dam: DAM(maxRelease: 250, to: W)
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 300, duration: 1}}, to: Low}
                  Low: {type: environmentalFlow, actions: {A: {type: spell, target: 200, duration: 1}}}
                """ + ManagerTest.managed(900, GROUP + ", L: {MAIN, actions: {Low/A: {importance: 1}}}"))
                .expect("W/A/charged", 50)
                .expect("Low/A/charged", 200);
    }

    @Test
    void aTopUpPaysForWhatWasReleasedWhenAnOutletCutsIt() {
        Run.of(1, """
                network:
                  Dam: DAM(maxRelease: 115, to: Creek)
                  Creek: {type: inflow, flow: 100, forecast: 100, to: W}
                  W: {type: environmentalFlow, debit: topUp, actions: {A: {type: spell, target: 300, duration: 1}}}
                """ + ManagerTest.managed(900, GROUP)).expect("W/A/charged", 115);
    }
}
