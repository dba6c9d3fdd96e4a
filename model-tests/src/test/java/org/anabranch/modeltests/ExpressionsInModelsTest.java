package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.anabranch.simulation.problem.RunException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionsInModelsTest {
    private static final String RIVER = """
            network:
              Creek: {type: inflow, flow: $Now.Day, to: Gauge}
              Gauge: {type: gauge}
            """;

    @ParameterizedTest
    @CsvSource({
        "startOfRun,0,0",
        "startOfDay,0,1",
        "assessment,0,1",
        "prioritisation,0,1",
        "ordering,0,1",
        "flow,0,1",
        "endOfDay,1,2"
    })
    void aFunctionSeesTheRiverAsItIsAtItsTime(String time, double first, double second) {
        Run.of(2, RIVER + """
                variables: {q: {recorder: Gauge/downstreamFlow}}
                functions: {f: {expression: $q, evaluateAt: %s}}
                """.formatted(time)).expect("functions/f", first, second);
    }

    @Test
    void aFunctionThatAnElementUsesIsEvaluatedAtItsTurn() {
        Run.of(2, """
                variables: {q: {recorder: Creek/downstreamFlow}}
                functions:
                  half: {expression: $q / 2, evaluateAt: flow}
                  report: {expression: $half * 10, evaluateAt: flow}
                network:
                  Creek: {type: inflow, flow: $Now.Day, to: Sink}
                  Sink: {type: inflow, flow: -$half}
                """).expect("Sink/downstreamFlow", 0.5, 1).expect("functions/report", 5, 10);
    }

    @Test
    void aFunctionReadsItsOwnResultFromTheDayBefore() {
        Run.of(3, RIVER + "functions: {b: $a + 1, a: {expression: $a * 2, initialValue: 3}}")
                .expect("functions/a", 6, 12, 24)
                .expect("functions/b", 7, 13, 25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            over: {days: 3}, statistic: sum          | $v          | 34
            over: {days: 3}                          | MAX($v)     | 31
            over: {days: 3}                          | median($v)  | 2
            over: previousDay                        | $v          | 2
            over: currentMonth, statistic: mean      | $v          | 1.5
            over: previousMonth                      | SUM($v)     | 496
            over: previousMonth, statistic: first    | $v          | 1
            over: currentYear                        | COUNT($v)   | 33
            over: previousYear                       | COUNT($v)   | 184
            over: currentWaterYear                   | COUNT($v)   | 217
            over: previousWaterYear, statistic: sum  | $v          | 0
            """)
    void aVariableReducesTheClosedDaysOfItsRange(String keys, String expression, double onThirdOfFebruary) {
        Run run = Run.of(220, RIVER + """
                variables: {v: {recorder: Gauge/downstreamFlow, %s}}
                functions: {f: {expression: "%s", evaluateAt: assessment}}
                """.formatted(keys, expression));
        assertThat(run.on("2001-02-03", "functions/f")).isEqualTo(onThirdOfFebruary);
    }

    @Test
    void tablesAndPatternsCanBeRead() {
        Run.of(1, RIVER + """
                tables:
                  one: [[0, 0], [10, 50]]
                  two: {columns: [0, 10], rows: [0, 2], values: [[0, 10], [100, 110]]}
                functions:
                  by month: {monthly: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}
                  f: "LOOKUP($one, ${by month}) + lookup($one, 99) + Lookup($two, 5, 1) + $start.year + $End.DaysInMonth"
                """).expect("functions/f", 35 + 50 + 55 + 2000 + 31);
    }

    @Test
    void aResultThatIsNotANumberStopsTheRunWithItsNameDateAndInputs() {
        assertThatThrownBy(() -> Run.of(9, RIVER + "functions: {gap: 3 - $Now.Day, rate: 1 / $gap}"))
                .isInstanceOf(RunException.class)
                .hasMessageContainingAll("functions.rate", "2000-07-03", "Infinity", "$gap = 0");
    }

    /** On the third day only 50 ML is left, so the pass is tried again. The gauge's last whole order was 100, and 10 + 50 is 60. */
    @Test
    void aVariableSeesOnlyWholeOrderPasses() {
        Run.of(3, """
        variables: {above: {recorder: Gauge/order}}
        network:
          Dam: DAM(to: Gauge)
          Gauge: {type: gauge, to: Minimum}
          Minimum: {type: minimumFlow, flow: "10 + 0.5 * $above", to: Site}
          Site: {type: environmentalFlow, actions: {A: {type: spell, target: 100, duration: 10}}}
        accounting: {V: {accountTypes: {T: {allocation: 1}}, accounts: {Env: {type: T, shares: 250}}}}
        flowManagers:
          M: {portfolios: {P: {accounts: {Env: {}}}}, groups: {G: {portfolios: {P: {}}, actions: {Site/A: {importance: 1, cost: 1}}}}}
        """).expect("Dam/release", 100, 100, 60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ownership: {owners: [A, B]}\n"})
    void waterThatIsThereAtTheStartIsNoImbalance(String ownership) {
        Run.of(1, ownership + """
        variables: {dam: {recorder: Dam/massBalance}, reach: {recorder: Reach/massBalance}}
        functions: {seen: {expression: "ABS($dam) + ABS($reach)", evaluateAt: startOfDay}}
        network:
          Dam: DAM(to: Reach)
          Reach: {type: reach, lag: 2, initialFlow: 30}
        """).expect("functions/seen", 0);
    }
}
