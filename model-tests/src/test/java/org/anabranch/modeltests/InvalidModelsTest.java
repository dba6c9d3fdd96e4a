package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.List;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.state.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault is reported once, at its line, and brings no others in its wake. */
class InvalidModelsTest {
    private static final String START = "period: {start: 2000-07-01, end: 2000-07-09}\n";

    private static List<Problem> errors(String yaml) {
        return catchThrowableOfType(ModelException.class, () -> Run.load(START + yaml))
                .problems();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {type: suplyPoint, demand: 1}                          | Did you mean "supplyPoint"
            {demand: 1}                                            | the type is missing
            {type: supplyPoint, demnd: 1}                          | Did you mean "demand"
            {type: supplyPoint}                                    | demand: this key is missing
            {type: supplyPoint, demand: 1, demand: 2}              | already given on line 5
            {type: supplyPoint, demand: 12 ML}                     | unexpected "ML"
            {type: supplyPoint, demand: $nope}                     | no series, function or variable named "nope"
            {type: supplyPoint, demand: {series: nope}}            | no series named "nope"
            {type: supplyPoint, demand: {monthly: [1, 2]}}         | Give 12
            {type: supplyPoint, demand: [1, 2]}                    | expected a value
            {type: supplyPoint, demand: $Now.Week}                 | no field "Week"
            {type: supplyPoint, demand: 1, accounts: [A]}          | no account named "A"
            {type: supplyPoint, demand: 1, priority: 1.5}          | a whole number
            {type: supplyPoint, demand: 1, extract: maybe}         | true or false
            {type: gauge, to: Nowhere}                             | no element named "Nowhere"
            {type: gauge, to: Dam}                                 | runs in a circle
            {type: gauge, setFlow: true}                           | no flow to set
            {type: maximumOrder, limit: 1, owners: [A]}            | as in {Name: 1}
            {type: maximumOrder, levels: [{limit: 1, borrowing: [A, B]}]} | as in [[...], [...]]
            {type: splitter, table: [[0, 0, 0]], opening: 2}       | from 0 to 1
            {type: reach, lag: -1}                                 | from 0 to 1000
            {type: reach, lag: .nan}                               | expected a number
            {type: reach, routing: {k: 2, m: 0.7}}                 | Add regulatedFlow
            {type: reach, routing: {k: 3, x: 0.5}}                 | unstable
            {type: reach, routing: {x: 0.5}}                       | a power law or a table
            {type: reach, evaporation: 3}                          | needs a surface area
            {type: reach, orderFor: [seepage]}                     | no seepage to order for
            {type: loss, table: [[0, 0], [9, 1], [5, 2]]}          | does not rise
            {type: loss, table: [[0, 0, 0]]}                       | Write [flow, loss]
            {type: splitter, table: [[0, 0, 0], [9, 5, 1]]}        | minimum is above the maximum
            {type: storage, fullSupplyVolume: big, deadVolume: 5}  | expected a number
            {type: storage, fullSupplyVolume: 1, deadVolume: 5}    | above the full supply
            {type: storage, fullSupplyVolume: 1, maxRelease: [[0, 1]]}        | needs dimensions
            {type: storage, fullSupplyVolume: 1, operatingTarget: {}}         | a volume or a level
            {type: confluence, inlets: {Dame: {}}}                            | Did you mean "Dam"
            {type: confluence, harmony: {first: Dam, ratio: 0.5}}             | two regulated branches
            {type: environmentalFlow, actions: {A: {type: spell, targt: 1, duration: 1}}}   | Did you mean "target"
            {type: environmentalFlow, actions: {A: {type: spell, target: 1}}}               | no duration
            {type: environmentalFlow, actions: {A: {type: spell, pattern: [1], duration: 2}}}            | the pattern has 1
            {type: environmentalFlow, actions: {A: {type: spell, pattern: [1], rise: {percent: 5}}}}     | three methods
            {type: environmentalFlow, actions: {A: {type: spell, pattern: [1], success: {target: 80}}}}  | from 0 to 1
            {type: environmentalFlow, actions: {A: {type: spell, pattern: [1], season: {start: 31-07, end: 08-01}}}} | month first
            {type: environmentalFlow, actions: {A/B: {type: translucency, reference: 1}}}   | without / or @
            """)
    void aFaultInAnElement(String element, String message) {
        assertThat(errors("network:\n  Dam: DAM(to: X)\n  X: " + element))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.toString()).contains(message);
                    assertThat(problem.line()).isBetween(4, 5);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            functions: {a: $b + 1, b: $c, c: $a}                               | $a reads $b reads $c reads $a
            functions: {a: {expression: 1, evaluateAt: startofday}}            | Did you mean "startOfDay"
            variables: {v: {recorder: Dam/volum}}                              | Did you mean "Dam/volume"
            variables: {v: {recorder: Dam/volume, statistic: mean}}            | needs a range
            record: [Dam/nothing*]                                             | no recorder
            waterYear: 02-29                                                   | most years lack
            accounting: {V: {accountTypes: {T: {}}}}                           | no resource
            accounting: {V: {storages: [Lake]}}                                | no storage named "Lake"
            accounting: {V: {accounts: {A: {type: T, shares: 1}}}}             | no account type named "T"
            accounting: {V: {assess: weekly}}                                  | daily, monthly, yearly
            flowManagers: {M: {groups: {G: {portfolios: {P: {}}}}}}            | no portfolio of this manager
            """)
    void aFaultElsewhere(String section, String message) {
        assertThat(errors(section + "\nnetwork:\n  Dam: DAM(deadVolume: 0)"))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.toString()).contains(message);
                    assertThat(problem.line()).isEqualTo(3);
                });
    }

    @Test
    void faultsOfEveryKindAreReportedTogetherInTheOrderOfTheirLines() {
        assertThat(errors("""
                series: {q: {file: missing.csv}}
                functions: {f: "1 +"}
                network:
                  Dam: {type: storage, fullSupplyVolume: -5, to: Twon}
                  Town: {type: supplyPoint, demand: $f * $g}
                  groups: {type: gauge, colour: blue}
                """)).extracting(Problem::line).containsExactly(3, 4, 6, 6, 7, 8, 8);
    }

    @Test
    void routingAboveASpellThatMustBeMetInFullIsWarnedOf() {
        String river = START + """
                network:
                  Dam: DAM(to: Plain)
                  Plain: {type: reach, routing: {k: 1}, to: W}
                  W: {type: environmentalFlow, actions: {A: {type: spell, target: 9, duration: 2, success: {target: %s}}}}
                """;
        assertThat(Run.load(river.formatted(1)).warnings())
                .singleElement()
                .asString()
                .contains("Plain", "100%");
        assertThat(Run.load(river.formatted(0.9)).warnings()).isEmpty();
    }

    @Test
    void aSnapshotOfAnotherModelOrCutShortIsRefused() {
        Snapshot snapshot = new Simulation(Run.load(START + "network: {A: {type: inflow, flow: 1}}")).save();
        Model other = Run.load(START + "network: {B: {type: inflow, flow: 1}}");
        assertThatThrownBy(() -> Simulation.restore(other, snapshot)).hasMessageContaining("another model");
        assertThatThrownBy(() -> Snapshot.fromBytes(Arrays.copyOf(snapshot.toBytes(), 40)))
                .hasMessageContaining("damaged");
    }
}
