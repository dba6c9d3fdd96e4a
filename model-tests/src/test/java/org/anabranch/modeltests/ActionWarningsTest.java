package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What validate says of actions that are legal, but will not do what was meant. */
class ActionWarningsTest {
    private static List<String> warnings(String action, String member) {
        return Run.load("""
                period: {start: 2000-07-01, end: 2000-07-02}
                network:
                  North: DAM(maxRelease: 300, to: Junction)
                  South: DAM(maxRelease: 900, to: Choke)
                  Choke: {type: maximumOrder, limit: 200, to: Junction}
                  Junction: {type: confluence, to: W}
                  W:
                    type: environmentalFlow
                    actions: {A: {season: {start: 07-01, end: 07-10}, %s}, B: {type: baseflow, target: 1}}
                """.formatted(action)
                        + ManagerTest.managed(9, "G: {MAIN, actions: {W/B: {importance: 1}, W/A: {" + member + "}}}"))
                .warnings()
                .stream()
                .map(warning -> warning.cause() + " " + warning.remedy())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: spell, target: 90, duration: 8, rise: {days: 3}       | importance: 1          | too short for the 11
            type: baseflow, target: 90, success: {days: 11}             | importance: 1          | too short ever to succeed
            type: spell, target: 501, duration: 2                       | importance: 1          | at most 500 can be ordered through Choke and North
            type: baseflow, target: 600                                 | importance: 1          | it needs 600 ML/d
            type: spell, target: 90, duration: 2, spells: 3             | importance: 1, cost: 9 | one flood of 6 days would count as 3 spells
            type: spell, target: 9, duration: 1, spells: 2, minInterval: 5 | importance: 1       | Add cost: remaining
            type: spell, target: 90, duration: 2                        | cost: 9                | the action has no importance
            """)
    void aLikelySlipGetsOneWarning(String action, String member, String warning) {
        assertThat(warnings(action, member)).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: spell, target: 500, duration: 7, rise: {days: 3}                      | importance: 0
            type: spell, target: 800, duration: 2, startThreshold: 300                  | importance: 1
            type: spell, target: 800, duration: 2, allowOrders: false                   | importance: 1
            type: spell, target: 90, duration: 2, spells: 3, success: {separate: false} | importance: 1, cost: remaining
            """)
    void whatIsMeantGetsNone(String action, String member) {
        assertThat(warnings(action, member)).isEmpty();
    }

    @Test
    void aCostThatIsNoEstimateIsRefused() {
        assertThatThrownBy(() -> warnings("type: baseflow, target: 1", "cost: remainder"))
                .hasMessageContaining("remaining");
        assertThatThrownBy(() -> warnings("type: translucency, reference: 1", "cost: remaining"))
                .hasMessageContaining("what a translucency has left to order is not known");
    }
}
