package org.anabranch.modeltests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.simulation.verdict.Reason;
import org.anabranch.studies.scorecard.SeasonRow;
import org.junit.jupiter.api.Test;

/** The aims behind a verdict, on seeded rivers. Set {@code -Drivers=10000} to try more. */
class VerdictAimsTest {
    private static final Set<Reason> FOR_WANT_OF_WATER =
            Set.of(Reason.UNAFFORDABLE, Reason.OUTRANKED, Reason.ACCOUNT_EMPTY);

    private static Run run(String yaml) {
        return new Run(
                Run.load(yaml),
                path -> path.matches(".*(/season/.*|Dam/release|Weir./volume|/charged|/volumeOrdered)"));
    }

    private static double total(Run run, String pattern) {
        return run.paths().stream()
                .filter(path -> path.matches(pattern))
                .mapToDouble(run::total)
                .sum();
    }

    private static double drawnFromWeirs(Run run) {
        return run.paths().stream()
                .filter(path -> path.endsWith("/volume"))
                .map(run::get)
                .mapToDouble(volumes -> volumes[0] - volumes[volumes.length - 1])
                .sum();
    }

    /** Gives what a test finds in each river, by its seed. */
    private static <T> Map<Integer, T> find(Function<String, Optional<T>> test) {
        Map<Integer, T> found = new ConcurrentSkipListMap<>();
        IntStream.range(0, Integer.getInteger("rivers", 150))
                .parallel()
                .forEach(seed -> test.apply(new RandomWatering(seed).yaml()).ifPresent(each -> found.put(seed, each)));
        return found;
    }

    /** A weir with a target also orders for itself, which no account pays for, so here it only passes orders on. */
    @Test
    void whatIsReleasedIsPaidForOnce() {
        assertThat(find(yaml -> {
                    Run run = run(yaml.replace("operatingTarget: {volume: 3000}", "passOrders: true"));
                    return Optional.of(total(run, ".*Dam/release") + drawnFromWeirs(run) - total(run, ".*/charged"))
                            .filter(unpaid -> Math.abs(unpaid) > 1e-3);
                }))
                .isEmpty();
    }

    @Test
    void theSeasonsAccountForAllThatWasOrderedAndCharged() {
        assertThat(find(yaml -> {
                    Run run = run(yaml);
                    double ordered = run.seasons().stream()
                                    .mapToDouble(SeasonRow::ordered)
                                    .sum()
                            - total(run, ".*/volumeOrdered");
                    double charged = run.seasons().stream()
                                    .mapToDouble(SeasonRow::charged)
                                    .sum()
                            - total(run, ".*/charged");
                    return Optional.of(Math.abs(ordered) + Math.abs(charged)).filter(error -> error > 1e-3);
                }))
                .isEmpty();
    }

    @Test
    void withUnlimitedWaterNoSeasonIsMissedForWantOfIt() {
        Function<String, Optional<SeasonRow>> unfunded = yaml -> run(yaml).seasons().stream()
                .filter(season -> FOR_WANT_OF_WATER.contains(season.reason()))
                .findFirst();
        assertThat(find(unfunded).values().stream().map(SeasonRow::reason)).containsAll(FOR_WANT_OF_WATER);
        assertThat(find(yaml -> unfunded.apply(yaml.replaceAll("shares: \\d+", "shares: 1e7"))))
                .isEmpty();
    }

    @Test
    void withoutItsLimitAnElementIsNeverBlamed() {
        Map<Integer, List<SeasonRow>> blamedStill =
                find(yaml -> blamed(run(yaml)).findFirst().map(season -> {
                    String name = season.where();
                    String unlimited = name.startsWith("Weir")
                            ? yaml.replaceAll("(?<=olume: )3000\\b", "1e6")
                            : yaml.replaceAll("(?m)^(  " + name + ": .*(maxRelease|limit): )\\d+", "$11e9");
                    assertThat(unlimited).as("%s has a limit", name).isNotEqualTo(yaml);
                    return blamed(run(unlimited))
                            .filter(again -> again.where().equals(name))
                            .toList();
                }));
        assertThat(blamedStill)
                .isNotEmpty()
                .allSatisfy((seed, seasons) -> assertThat(seasons).isEmpty());
    }

    @Test
    void onARiverThatLosesNothingNoWaterIsLostOnTheWay() {
        assertThat(find(yaml -> run(yaml).seasons().stream()
                        .filter(season -> season.reason() == Reason.LOST_ON_THE_WAY)
                        .findFirst()))
                .isEmpty();
    }

    /** With no creek, and nothing ordered from below it, all the water at the last node was ordered by it or above it. */
    @Test
    void orderedWaterTriggersNothing() {
        assertThat(find(yaml -> {
                    String last = yaml.replaceFirst("(?s).*\\n  (Node.):.*", "$1");
                    String watching = yaml.replaceFirst(
                            "(?m)^(  " + last + ": .*?actions: \\{)",
                            "$1Lurker: {type: spell, target: 500, duration: 1, startThreshold: 1}, ");
                    return Optional.of(run(watching).total(last + "/Lurker/volumeOrdered"))
                            .filter(ordered -> ordered > 0 && !yaml.contains("type: inflow"));
                }))
                .isEmpty();
    }

    private static Stream<SeasonRow> blamed(Run run) {
        return run.seasons().stream().filter(season -> season.reason() == Reason.CONSTRAINED);
    }
}
