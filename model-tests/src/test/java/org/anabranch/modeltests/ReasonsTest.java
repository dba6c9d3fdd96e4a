package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anabranch.studies.scorecard.SeasonRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reason that each season is given, on rivers small enough to work out. */
class ReasonsTest {
    private static final String FRESH = "type: spell, season: {start: 07-05, end: 07-20}, target: 100, duration: 4";

    private static String wetland(String action) {
        return "  W: {type: environmentalFlow, actions: {A: {" + action + "}}}\n";
    }

    private static String belowDam(String action) {
        return "network:\n  Dam: DAM(to: W)\n" + wetland(action);
    }

    /** Each season as its reason, who is to blame and the ML short. */
    private static List<String> reasons(Run run) {
        return run.seasons().stream()
                .filter(season -> season.action().equals("W/A"))
                .map(season -> season.reason() + " " + season.where() + " " + Math.round(season.shortBy()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"70, 80, Dam 120", "80, 70, Choke 120", "900, 0, Choke 400"})
    void theTighterOfTwoLimitsIsNamed(int outlet, int choke, String named) {
        assertThat(reasons(Run.of(20, """
                network:
                  Dam: DAM(maxRelease: %d, to: Reach)
                  Reach: {type: reach, lag: 2, to: Choke}
                  Choke: {type: maximumOrder, limit: %d, to: W}
                """.formatted(outlet, choke) + wetland(FRESH))))
                .containsExactly("CONSTRAINED " + named);
    }

    @Test
    void aRegulatorThatCapsItsEffluentIsNamed() {
        assertThat(reasons(Run.of(20, """
                network:
                  Dam: DAM(to: Gate)
                  Gate: {type: splitter, table: [[0, 0, 0], [60, 0, 60], [900, 0, 60]], effluent: W}
                """ + wetland(FRESH)))).containsExactly("CONSTRAINED Gate 160");
    }

    @ParameterizedTest
    @CsvSource({"70, 900, Dam", "900, 70, Weir"})
    void anEmptyWeirPassesTheBlameToTheDamThatCutItsOrder(int dam, int weir, String named) {
        assertThat(reasons(Run.of(20, """
                network:
                  Dam: DAM(maxRelease: %d, to: Reach)
                  Reach: {type: reach, lag: 2, to: Weir}
                  Weir: {type: storage, fullSupplyVolume: 500, passOrders: true, maxRelease: %d, to: W}
                """.formatted(dam, weir) + wetland(FRESH))))
                .containsExactly("CONSTRAINED " + named + " 120");
    }

    @Test
    void aSpellThatFailsOnlyOnVolumeIsShortByThatVolume() {
        // Four days of 90 are all good, but 360 is 20 short of 95% of 400.
        assertThat(reasons(Run.of(
                        20,
                        "network:\n  Dam: DAM(maxRelease: 90, to: W)\n"
                                + wetland(FRESH + ", success: {target: 0.8, volume: 0.95}"))))
                .containsExactly("CONSTRAINED Dam 20");
    }

    @Test
    void aRiseCanKeepASpellFromFitting() {
        assertThat(reasons(Run.of(20, belowDam(FRESH + ", rise: {days: 13}")))).containsExactly("DOES_NOT_FIT  0");
        assertThat(reasons(Run.of(20, belowDam(FRESH + ", rise: {days: 12}")))).containsExactly("ORDERED  0");
    }

    @Test
    void aSeasonThatTheFrequencyDoesNotCallForIsNotDue() {
        assertThat(reasons(Run.of(800, belowDam(FRESH + ", frequency: {seasons: 1, years: 2}"))))
                .containsExactly("ORDERED  0", "NOT_DUE  0", "ORDERED  0");
    }

    @ParameterizedTest
    @CsvSource({"0, true, NO_IMPORTANCE", "1, '$Now.Day = 1', UNDECIDED"})
    void aManagerCanHoldAnActionBackWithWaterToSpare(int importance, String decisionPoint, String reason) {
        String manager = ManagerTest.managed(900, "G: {MAIN, actions: {W/A: {importance: " + importance + "}}}")
                .replace("  Manager:\n", "  Manager:\n    decisionPoint: " + decisionPoint + "\n");
        assertThat(reasons(Run.of(20, belowDam(FRESH) + manager))).containsExactly(reason + "  0");
    }

    @Test
    void aSecondSpellIsJudgedByWhatTheFirstLeft() {
        // The first takes 400 of the 900. The default cost stays at 800 for the two.
        assertThat(reasons(Run.of(
                        20,
                        belowDam(FRESH + ", spells: 2, minInterval: 2")
                                + ManagerTest.managed(900, "G: {MAIN, actions: {W/A: {importance: 1}}}"))))
                .containsExactly("UNAFFORDABLE  300");
    }

    @ParameterizedTest
    @CsvSource({"6, UNAFFORDABLE  800", "13, NOT_TRIGGERED  0"})
    void aRefusalCountsOnlyIfItCostAWholeSpell(int refusedOn, String reason) {
        // The account is empty until the trigger of 14 July. One on 13 July is the same event, and one on 6 July is
        // another.
        double[] creek = new double[14];
        creek[refusedOn - 1] = 60;
        creek[13] = 60;
        String network = "network:\n  Dam: DAM(to: Creek)\n  Creek: {type: inflow, flow: %1$s, forecast: %1$s, to: W}\n"
                .formatted(Run.july(creek));
        String manager = ManagerTest.managed(900, "G: {MAIN, actions: {W/A: {importance: 1}}}")
                .replace("{Env: {}}", "{Env: {adjustment: 'if($Now.Day < 14, -900, 0)'}}");
        assertThat(reasons(Run.of(20, network + wetland(FRESH + ", spells: 2, startThreshold: 50") + manager)))
                .containsExactly(reason);
    }

    @Test
    void aFallThatRunsPastItsSeasonIsCountedInIt() {
        SeasonRow season = Run.of(
                        9,
                        belowDam(
                                        "type: spell, season: {start: 07-01, end: 07-02}, target: 90, duration: 2, fall: {days: 3}")
                                + ManagerTest.managed(900, "G: {MAIN, actions: {W/A: {importance: 1}}}"))
                .seasons()
                .get(0);
        assertThat(season.end()).hasToString("2000-07-02");
        assertThat(List.of(season.ordered(), season.charged())).containsExactly(90.0 + 90 + 60 + 30, 270.0);
    }

    @Test
    void aBaseflowGetsTheCommonestCauseOfItsBadDays() {
        // The outlet cuts two days. Then 20 of the 200 are left, which is 20 short on each of the last four.
        String network = "network:\n  Dam: DAM(maxRelease: %s, to: W)\n"
                .formatted(Run.july(10, 10, 99, 99, 99, 99, 99, 99, 99, 99));
        assertThat(reasons(Run.of(
                        10,
                        network
                                + wetland("type: baseflow, season: {start: 07-01, end: 07-10}, target: 40")
                                + ManagerTest.managed(200, "G: {MAIN, actions: {W/A: {importance: 1}}}"))))
                .containsExactly("UNAFFORDABLE  20");
    }

    @Test
    void aBaseflowsSeasonIsPartialIfNoOrderCouldReachItsStart() {
        assertThat(reasons(Run.of(
                        730,
                        "network:\n  Dam: DAM(to: Reach)\n  Reach: {type: reach, lag: 2, to: W}\n"
                                + wetland("type: baseflow, target: 40"))))
                .containsExactly("PARTIAL  0", "ORDERED  0");
    }

    @Test
    void eachTranslucencyEventHasARow() {
        Run run = Run.of(
                7,
                "network:\n  Dam: DAM(maxRelease: 50, to: W)\n"
                        + wetland("type: translucency, reference: " + Run.july(0, 40, 40, 0, 80, 70)));
        assertThat(reasons(run)).containsExactly("ORDERED  0", "CONSTRAINED Dam 50");
        assertThat(run.seasons())
                .map(event -> event.start() + " " + event.end())
                .containsExactly("2000-07-02 2000-07-03", "2000-07-05 2000-07-06");
    }
}
