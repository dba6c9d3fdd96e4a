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
import org.anabranch.formats.seasons.SeasonRow;
import org.anabranch.simulation.verdict.Reason;
import org.junit.jupiter.api.Test;

/** The aims behind a verdict, on seeded rivers. Set {@code -Drivers=10000} to try more. */
class VerdictAimsTest {
    private static final Set<Reason> FOR_WANT_OF_WATER =
            Set.of(Reason.UNAFFORDABLE, Reason.OUTRANKED, Reason.ACCOUNT_EMPTY);

    private static Run run(String yaml) {
        return new Run(Run.load(yaml), path -> path.matches(".*(/season/.*|Dam/release|/charged|/volumeOrdered)"));
    }

    private static double total(Run run, String pattern) {
        return run.paths().stream()
                .filter(path -> path.matches(pattern))
                .mapToDouble(run::total)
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

    @Test
    void whatIsReleasedIsPaidForOnce() {
        assertThat(find(yaml -> {
                    Run run = run(yaml);
                    return Optional.of(total(run, ".*Dam/release") - total(run, ".*/charged"))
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
                    String unlimited = yaml.replaceAll("(?m)^(  " + name + ": .*(maxRelease|limit): )\\d+", "$11e9");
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

    private static Stream<SeasonRow> blamed(Run run) {
        return run.seasons().stream().filter(season -> season.reason() == Reason.CONSTRAINED);
    }
}
