package org.anabranch.simulation.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Fork;
import org.anabranch.simulation.river.junction.Anabranch;
import org.anabranch.simulation.river.junction.Confluence;
import org.anabranch.simulation.river.storage.Storage;
import org.anabranch.simulation.river.supply.WaterUser;

/**
 * Settles which source each order goes to. Most days need one order pass. But the constraint pass cannot know what the
 * orders will be, so where a pass shows that somebody chose water that is not there, the two are run again.
 */
final class Choices {
    /** Each round leaves a small part of the one before's error, so this is far more than any river needs. */
    private static final int MOST_ROUNDS = 40;

    private final Passes passes;
    private final Fork[] forks;
    private final Storage[] storages;
    private final Anabranch[] anabranches;
    /** From the bottom of the river up. */
    private final WaterUser[] users;

    private final Consumer<Budget> setAsideListed;

    Choices(Passes passes, List<Element> elements, Stream<WaterUser> users, Consumer<Budget> setAsideListed) {
        this.passes = passes;
        this.setAsideListed = setAsideListed;
        forks = elements.stream()
                .flatMap(element ->
                        element instanceof Fork.Structure structure ? Stream.of(structure.fork()) : Stream.empty())
                .filter(Fork::isContested)
                .toArray(Fork[]::new);
        storages = elements.stream()
                .filter(element -> element instanceof Storage storage && storage.isCountedOnAhead())
                .toArray(Storage[]::new);
        anabranches = elements.stream()
                .flatMap(element ->
                        element instanceof Confluence confluence ? confluence.anabranch().stream() : Stream.empty())
                .toArray(Anabranch[]::new);
        Map<Element, Integer> positions = new HashMap<>();
        elements.forEach(element -> positions.put(element, positions.size()));
        this.users = users.filter(WaterUser::hasChoice)
                .sorted(Comparator.comparingInt(user -> -user.points().stream()
                        .mapToInt(point -> positions.getOrDefault(point, 0))
                        .max()
                        .orElse(0)))
                .toArray(WaterUser[]::new);
    }

    void openDay() {
        for (Fork fork : forks) {
            fork.openDay();
        }
        for (Anabranch anabranch : anabranches) {
            anabranch.openDay();
        }
    }

    /** Follows the day's first constraint pass. */
    void settle() {
        order();
        for (int round = 0; round < MOST_ROUNDS + users.length && (reviseRanges() || reviseUsers()); round++) {
            passes.constrain();
            order();
        }
    }

    /** The order pass, repeated until each anabranch has the share that its fork will give it. */
    void order() {
        boolean moves = true;
        for (int round = 0; moves && round < MOST_ROUNDS; round++) {
            passes.order();
            moves = false;
            for (Anabranch anabranch : anabranches) {
                moves |= anabranch.measure();
            }
        }
    }

    /** Once one fork is at fault all are revised, since what it gives up would come to light at the next. */
    private boolean reviseRanges() {
        boolean atFault = false;
        for (Fork fork : forks) {
            atFault |= fork.isOverdrawn() || fork.forcesWater();
        }
        boolean changed = false;
        for (int i = 0; atFault && i < forks.length; i++) {
            changed |= forks[i].revise();
        }
        for (Anabranch anabranch : anabranches) {
            changed |= anabranch.revise();
        }
        for (int i = 0; !changed && i < storages.length; i++) {
            changed = storages[i].runsOutSooner();
        }
        return changed;
    }

    /** Users who share a supply must not all leave it at once. So after one has moved, the rest ignore the orders below them. */
    private boolean reviseUsers() {
        boolean moved = false;
        for (WaterUser user : users) {
            moved |= user.revise(!moved, setAsideListed);
        }
        return moved;
    }
}
