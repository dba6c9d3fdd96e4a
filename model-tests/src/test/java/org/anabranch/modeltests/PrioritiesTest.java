package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PrioritiesTest {
    /** A dam that can pass 100 ML/d, a farm of priority 2 that wants 80, an element, and a town of priority 3. */
    private static Run between(String element) {
        return Run.of(1, """
                network:
                  Dam: DAM(maxRelease: 100, to: Farm)
                  Farm: {type: supplyPoint, demand: 80, priority: 2, to: X}
                  X: {%s, to: Town}
                  Town: {type: supplyPoint, demand: 60, priority: 3}
                """.formatted(element));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: gauge                                | 140 | 80
            type: minimumFlow, flow: 50                | 140 | 50
            type: minimumFlow, flow: 70                | 150 | 30
            type: minimumFlow, flow: 70, priority: 4   | 150 | 80
            type: ownershipTransfer                    | 140 | 80
            type: ownershipTransfer, priority: 1       | 140 | 40
            type: environmentalFlow, actions: {A: {type: translucency, reference: 30}}                           | 140 | 70
            type: environmentalFlow, inclusiveOfOrders: false, actions: {A: {type: translucency, reference: 30}} | 170 | 70
            """)
    void whatLiesBelowDecidesWhatAUserMayTake(String element, double order, double taken) {
        between(element).expect("Farm/order", order).expect("Farm/extracted", taken);
    }

    @Test
    void aLossScalesEveryLevelAndAChokeDropsTheLowest() {
        Run.of(1, """
                network:
                  Dam: DAM(to: Choke)
                  Choke: {type: maximumOrder, limit: 100, to: Seep}
                  Seep: {type: loss, table: [[0, 0], [100, 50]], to: Farm}
                  Farm: {type: supplyPoint, demand: 60, priority: 2, to: Town}
                  Town: {type: supplyPoint, demand: 40}
                """)
                .expect("Seep/priorityShare/1", 0.4)
                .expect("Choke/priorityShare/1", 0.8)
                .expect("Farm/extracted", 10)
                .expect("Town/extracted", 40);
    }

    @Test
    void prioritiesTravelWithTheOrder() {
        // The town's order for day 3 was placed on day 1, and still outranks the farm's when it arrives.
        Run.of(4, """
                network:
                  Dam: DAM(maxRelease: 100, to: Reach)
                  Reach: {type: reach, lag: 2, to: Farm}
                  Farm: {type: supplyPoint, demand: 100, priority: 2, to: Town}
                  Town: {type: supplyPoint, demand: %s}
                """.formatted(Run.july(0, 0, 70)))
                .expect("Farm/extracted", 0, 0, 30, 100)
                .expect("Town/extracted", 0, 0, 70, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            passOrders: true                                                        | 30  | 0
            operatingTarget: {volume: 150}, priority: {supply: 1, operating: 3}     | 80  | 0.375
            """)
    void aWeirKeepsPrioritiesOrSetsItsOwn(String keys, double order, double topShare) {
        Run.of(1, """
                network:
                  Dam: DAM(to: Weir)
                  Weir: {type: storage, fullSupplyVolume: 500, initialVolume: 100, %s, to: Farm}
                  Farm: {type: supplyPoint, demand: 30, priority: 2, to: Town}
                  Town: {type: supplyPoint, demand: 0}
                """.formatted(keys)).expect("Weir/order", order).expect("Weir/priorityShare/1", topShare);
    }

    /** Each user must get what is left after every higher level, shared pro rata within its own. */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("org.anabranch.modeltests.RandomRiversTest#fewerSeeds")
    void alongOneReachNoLowerLevelTakesWhatAHigherOneLacks(int seed) {
        Random random = new Random(seed);
        int[] priorities = random.ints(8, 1, 5).toArray();
        int[] demands = random.ints(8, 1, 100).toArray();
        double capacity = random.nextInt(Arrays.stream(demands).sum());
        StringBuilder yaml = new StringBuilder("ownership: {owners: [O0, O1, O2]}\nnetwork:\n  P8: {type: gauge}\n")
                .append("  Dam: DAM(maxRelease: " + capacity + ", sharing: {outletOwners: {O0: 5, O1: 1}}, to: P0)\n");
        for (int i = 0; i < 8; i++) {
            yaml.append("  P%d: {type: supplyPoint, demand: %d, priority: %d, owner: O%d, to: P%d}\n"
                    .formatted(i, demands[i], priorities[i], random.nextInt(3), i + 1));
        }
        Run run = Run.of(1, yaml.toString());
        double left = capacity;
        for (int priority = 1; priority < 5; priority++) {
            int level = priority;
            int[] users =
                    IntStream.range(0, 8).filter(i -> priorities[i] == level).toArray();
            double due =
                    Math.min(left, Arrays.stream(users).map(i -> demands[i]).sum());
            assertThat(Arrays.stream(users)
                            .mapToDouble(i -> run.total("P" + i + "/extracted"))
                            .sum())
                    .as("priority %d", level)
                    .isCloseTo(due, within(1e-6));
            left -= due;
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 100, 0", "2, 1, 0, 100"})
    void aConstraintIsRefundedToTheLevelThatBearsIt(int upper, int lower, double upperPays, double lowerPays) {
        Run.of(1, """
                network:
                  Dam: DAM(maxRelease: 100, to: Upper)
                  Upper: {type: supplyPoint, demand: 100, priority: %d, accounts: [A], to: Lower}
                  Lower: {type: supplyPoint, demand: 100, priority: %d, accounts: [A]}
                accounting:
                  Valley: {accountTypes: {T: {allocation: 1}}, accounts: {A: {type: T, shares: 1000}}}
                """.formatted(upper, lower))
                .expect("Upper/charged", upperPays)
                .expect("Lower/charged", lowerPays);
    }
}
