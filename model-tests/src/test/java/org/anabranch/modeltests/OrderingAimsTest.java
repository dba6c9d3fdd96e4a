package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The aims behind the finer ordering rules, on seeded rivers with two dams at random distances. */
class OrderingAimsTest {

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    private static String twoDams(Random random, double northVolume, double southVolume, boolean limited, String to) {
        return """
                network:
                  North: {type: storage, fullSupplyVolume: 1e6, initialVolume: %s, maxRelease: %d, to: Long}
                  South: {type: storage, fullSupplyVolume: 1e6, initialVolume: %s, maxRelease: %d, to: Short}
                  Long: {type: reach, lag: %d, to: Junction}
                  Short: {type: reach, lag: %d, to: Junction}
                  Junction: {type: confluence, %s, to: %s}
                """.formatted(
                        northVolume,
                        limited ? random.nextInt(60, 200) : 9999,
                        southVolume,
                        limited ? random.nextInt(60, 200) : 9999,
                        random.nextInt(0, 7),
                        random.nextInt(0, 4),
                        random.nextBoolean()
                                ? "harmony: {first: Long, ratio: " + random.nextDouble() + "}"
                                : "inlets: {Long: {priority: " + random.nextInt(1, 4) + "}, Short: {priority: 2}}",
                        to);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void noWaterIsOrderedTwiceSoAWeirFillsWithoutSpilling(int seed) {
        Random random = new Random(seed * 7919L);
        double[] demand = random.doubles(60, 0, 100).toArray();
        Run run = Run.of(
                180,
                twoDams(random, 5e5, 5e5, random.nextBoolean(), "Weir")
                        + """
                  Weir: {type: storage, fullSupplyVolume: 2000, initialVolume: %d, operatingTarget: {volume: 2000}, to: Town}
                  Town: {type: supplyPoint, demand: %s}
                """.formatted(random.nextInt(0, 2000), Run.july(demand)));
        assertThat(run.total("Weir/spill")).isCloseTo(0, within(1e-6));
        assertThat(run.get("Weir/volume")[179]).isCloseTo(2000, within(0.01));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void nothingIsReleasedForAnAccountWithoutBeingDebited(int seed) {
        Random random = new Random(seed * 7919L);
        Run run = Run.of(
                90,
                twoDams(random, 5e5, 5e5, false, "Creek")
                        + """
                  Creek: {type: inflow, flow: %s, forecast: {recession: 0.9}, to: Farm}
                  Farm: {type: supplyPoint, demand: %s, accounts: [Farm], to: Wetland}
                  Wetland:
                    type: environmentalFlow
                    actions:
                      Fresh: {type: spell, season: {start: 07-10, end: 08-31}, target: 100, duration: 6, rise: {days: 2}, spells: 3}
                accounting:
                  Valley:
                    accountTypes: {Held: {allocation: 1}}
                    accounts: {Env: {type: Held, shares: %d}, Farm: {type: Held, shares: %d}}
                flowManagers:
                  Manager:
                    portfolios: {Main: {accounts: {Env: {}}}}
                    groups: {Fish: {portfolios: {Main: {}}, actions: {Wetland/Fresh: {importance: 1, cost: 0}}}}
                """.formatted(
                                        Run.july(random.doubles(60)
                                                .map(chance -> chance < 0.15 ? 400 : 0)
                                                .toArray()),
                                        Run.july(random.doubles(60, 0, 30).toArray()),
                                        random.nextInt(100, 2500),
                                        random.nextInt(100, 1000)));
        double released = run.total("North/release") + run.total("South/release");
        assertThat(released).isPositive().isLessThanOrEqualTo(run.total("accounting/Valley/debited") + 1e-6);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void noOrderGoesToAnEmptyDamWhileTheOtherCanSupplyIt(int seed) {
        Random random = new Random(seed * 7919L);
        boolean northIsEmpty = random.nextBoolean();
        Run run = Run.of(60, twoDams(random, northIsEmpty ? 0 : 5e5, northIsEmpty ? 5e5 : 0, false, "Weir") + """
                  Weir: {type: storage, fullSupplyVolume: 2000, initialVolume: 900, operatingTarget: {volume: 1500}, to: Town}
                  Town: {type: supplyPoint, demand: 100}
                """);
        assertThat(run.total(northIsEmpty ? "Long/order" : "Short/order")).isCloseTo(0, within(1e-6));
        assertThat(run.total("Town/shortfall")).isCloseTo(0, within(1e-6));
    }
}
