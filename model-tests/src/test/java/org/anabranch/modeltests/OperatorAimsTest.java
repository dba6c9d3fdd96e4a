package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The aims of ordering, on seeded rivers. Set {@code -Drivers=10000} to try more. A river that fails is cut down to the
 * smallest that still does, and printed, so that it can become a test of its own.
 */
class OperatorAimsTest {
    private static final Sketch.Style LONG = new Sketch.Style(500, 1, Sketch.Holders.NOBODY, false);
    private static final Sketch.Style PLAIN = new Sketch.Style(60, 1, Sketch.Holders.NOBODY, false);
    private static final Pattern KEPT =
            Pattern.compile(".*/(downstreamFlow|release|release@B|demand|extracted|shortfall|volume|balance)");
    /** A river has settled once it has been right for so many days on end, to within so many ML/d. */
    private static final int CALM_DAYS = 60;

    private static final double SETTLED = 0.1;
    /** Rivers on which a rounding error can decide an order. They are always tried. */
    private static final int[] DELICATE = {116, 659, 1049, 1087, 2446, 2878, 8595, 9858};

    private static final IntFunction<Sketch> CHANGING = seed -> RandomValley.tangled(seed, false);

    @Test
    void withAmpleWaterEveryoneIsSuppliedReleasesSettleAndNothingIsWasted() {
        holds(RandomValley::ordinary, OperatorAimsTest::unsettled);
    }

    /** Some arrangements around a scarce source are still used by fits and starts. They must not become more common. */
    @Test
    void nearlyAllTangledRiversSettleToo() {
        long unsettled = seeds().filter(
                        seed -> unsettled(RandomValley.tangled(seed, true)).isPresent())
                .count();
        System.out.println(unsettled + " of " + seeds().count() + " tangled rivers do not settle.");
        assertThat((double) unsettled).isLessThanOrEqualTo(2 + 0.006 * seeds().count());
    }

    private static IntStream seeds() {
        return IntStream.concat(IntStream.range(0, Integer.getInteger("rivers", 100)), IntStream.of(DELICATE))
                .distinct()
                .parallel();
    }

    private static Optional<String> unsettled(Sketch river) {
        if (!river.isAmpleBelow(river.town())) {
            return Optional.empty();
        }
        Run run = run(river, LONG);
        List<String> mustBeZero = mustBeZero(river);
        List<String> releases = river.nodes().stream()
                .filter(node -> node.type().equals("storage"))
                .map(node -> node.name() + "/downstreamFlow")
                .toList();
        Optional<String> fault = Optional.empty();
        for (int day = LONG.days() - 1, calm = 0; day > 0 && calm < CALM_DAYS; day--) {
            int today = day;
            Optional<String> found = Stream.concat(
                            mustBeZero.stream().filter(path -> run.get(path)[today] > SETTLED),
                            releases.stream()
                                    .filter(path ->
                                            Math.abs(run.get(path)[today] - run.get(path)[today - 1]) > SETTLED))
                    .findFirst()
                    .map(path -> path + " goes from " + run.get(path)[today - 1] + " to " + run.get(path)[today]
                            + " on day " + today);
            calm = found.isPresent() ? 0 : calm + 1;
            fault = calm == CALM_DAYS ? Optional.empty() : fault.or(() -> found);
        }
        return fault;
    }

    /** The shortfalls of all who can reach an ample dam, and the flows past the last users. */
    private static List<String> mustBeZero(Sketch river) {
        List<String> paths = new ArrayList<>();
        for (Sketch.Node node : river.nodes()) {
            if ((node.keys().contains("demand") || node.type().equals("minimumFlow")) && river.isAmpleBelow(node)) {
                paths.add(node.name() + "/shortfall");
            }
            if (node.role() == Sketch.Role.LAST_USER) {
                paths.add(node.name() + "/downstreamFlow");
            }
        }
        river.users().stream()
                .filter(user -> user.points().stream().map(river::node).anyMatch(river::isAmpleBelow))
                .forEach(user -> paths.add("users/" + user.name() + "/shortfall"));
        return paths;
    }

    @Test
    void nobodyTakesMoreThanItsDemand() {
        holds(CHANGING, river -> {
            Run run = run(river, PLAIN);
            return run.paths().stream()
                    .filter(path -> path.endsWith("/extracted"))
                    .flatMap(path -> differences(
                            path,
                            run.get(path),
                            day -> Math.min(run.get(path)[day], run.get(path.replace("extracted", "demand"))[day])))
                    .findFirst();
        });
    }

    @Test
    void tenTimesTheVolumesGiveTenTimesTheResults() {
        changesNothing(new Sketch.Style(PLAIN.days(), 10, Sketch.Holders.NOBODY, false));
    }

    @Test
    void oneOwnerOfEverythingIsTheSameAsNoOwnership() {
        changesNothing(new Sketch.Style(PLAIN.days(), 1, Sketch.Holders.A_OWNS_ALL, false));
    }

    @Test
    void offtakesThatNobodyOrdersFromChangeNothing() {
        changesNothing(new Sketch.Style(PLAIN.days(), 1, Sketch.Holders.NOBODY, true));
    }

    @Test
    void anOwnerWhoOrdersNothingHasNothingReleased() {
        holds(CHANGING, river -> {
            Run run = run(river, new Sketch.Style(PLAIN.days(), 1, Sketch.Holders.B_OWNS_HALF_THE_DAMS, false));
            return run.paths().stream()
                    .filter(path -> path.endsWith("/release@B"))
                    .flatMap(path -> differences(path, run.get(path), day -> 0))
                    .findFirst();
        });
    }

    private static void changesNothing(Sketch.Style style) {
        holds(CHANGING, river -> {
            Run plain = run(river, PLAIN);
            Run other = run(river, style);
            return plain.paths().stream()
                    .flatMap(path -> differences(path, plain.get(path), day -> other.get(path)[day] / style.scale()))
                    .findFirst();
        });
    }

    private static Stream<String> differences(String path, double[] values, IntToDoubleFunction expected) {
        return IntStream.range(0, values.length)
                .filter(day -> !(Math.abs(values[day] - expected.applyAsDouble(day)) < 1e-4))
                .mapToObj(
                        day -> path + " is " + values[day] + " on day " + day + ", not " + expected.applyAsDouble(day));
    }

    private static Run run(Sketch river, Sketch.Style style) {
        return new Run(Run.load(river.yaml(style)), KEPT.asMatchPredicate());
    }

    /** {@code fault} says what is wrong with a river, if anything. */
    private static void holds(IntFunction<Sketch> rivers, Function<Sketch, Optional<String>> fault) {
        int[] failing = seeds().filter(seed -> fault.apply(rivers.apply(seed)).isPresent())
                .toArray();
        String smallest = IntStream.of(failing)
                .limit(Integer.getInteger("shown", 3))
                .mapToObj(seed -> {
                    Sketch river = shrink(rivers.apply(seed), fault);
                    return "Seed " + seed + ": " + fault.apply(river).orElseThrow() + "\n" + river.yaml(PLAIN);
                })
                .collect(Collectors.joining("\n"));
        assertThat(failing)
                .withFailMessage(() -> failing.length + " rivers fail.\n" + smallest)
                .isEmpty();
    }

    private static Sketch shrink(Sketch river, Function<Sketch, Optional<String>> fault) {
        return river.smaller()
                .filter(smaller -> fault.apply(smaller).isPresent())
                .findFirst()
                .map(smaller -> shrink(smaller, fault))
                .orElse(river);
    }
}
