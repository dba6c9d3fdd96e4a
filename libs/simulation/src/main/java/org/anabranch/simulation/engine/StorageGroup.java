package org.anabranch.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.anabranch.simulation.accounts.AccountBook;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.network.Network;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.reach.Reach;
import org.anabranch.simulation.state.State;
import org.jspecify.annotations.Nullable;

/**
 * The water that moves between the storages of one accounting system, in ML. It stays the system's on the way, so it is
 * neither release, spill nor inflow. With an owner, all is that owner's part.
 */
final class StorageGroup {
    private final String name;
    private final @Nullable Integer owner;
    /** The outlets by which water leaves for another of the storages, and the inlets by which it gets there. */
    private final List<Link> departures;

    private final List<Link> arrivals;
    private final Reach[] reaches;
    private final Exit[] exits;

    private double inTransit;
    private double sentOn;
    private double arrived;

    /** An element on the way, with those of its links that lie on it. What comes in by them and does not go out has left. */
    private record Exit(List<Link> in, List<Link> out) {}

    StorageGroup(AccountBook.Scheme system, Map<String, Element> elements, Recorders recorders) {
        name = system.name();
        List<Network.Join> ways = system.waysBetween();
        Set<String> storages = Set.copyOf(system.definition().storages());
        Function<Predicate<Network.Join>, List<Link>> links = test -> ways.stream()
                .filter(test)
                .map(join -> requireNonNull(elements.get(join.from())).outlets().get(join.outlet()))
                .toList();
        departures = links.apply(join -> storages.contains(join.from()));
        arrivals = links.apply(join -> storages.contains(join.to()));
        List<Element> between = ways.stream()
                .map(Network.Join::to)
                .distinct()
                .filter(each -> !storages.contains(each))
                .map(elements::get)
                .toList();
        reaches = between.stream().filter(Reach.class::isInstance).toArray(Reach[]::new);
        exits = between.stream()
                .filter(element -> !(element instanceof Reach))
                .map(element -> new Exit(
                        links.apply(join -> join.to().equals(element.name())),
                        links.apply(join -> join.from().equals(element.name()))))
                .toArray(Exit[]::new);
        String ownerName = system.definition().owner();
        owner = ownerName == null
                ? null
                : Math.max(0, departures.get(0).system().indexOf(ownerName));
        Recorders folder = recorders.in("accounting").in(name);
        folder.add("inTransit", Unit.VOLUME, () -> inTransit);
        folder.addInternal("sentOn", Unit.FLOW, () -> sentOn);
        folder.addInternal("arrived", Unit.FLOW, () -> arrived);
    }

    /** What the reaches hold is the system's, but for what is bound elsewhere, and never more than its storages sent. */
    void closeDay(int today) {
        double sent = flowOf(departures);
        double moving = 0;
        double own = 0;
        for (Reach reach : reaches) {
            moving += reach.movingVolume();
            own += owner == null ? reach.movingVolume() : reach.movingVolume(owner);
        }
        double yesterday = inTransit;
        inTransit = Bounds.between(0, yesterday + sent, moving > 0 ? own * (1 - boundElsewhere(today) / moving) : 0);
        arrived = Bounds.between(0, flowOf(arrivals), yesterday + sent - inTransit);
        sentOn = Bounds.between(0, sent, arrived + inTransit - yesterday);
    }

    private double boundElsewhere(int today) {
        double total = 0;
        for (Exit exit : exits) {
            for (int day = today + 1; day <= exit.out().get(0).firstDay(); day++) {
                total += Math.max(0, coming(exit.in(), day) - coming(exit.out(), day));
            }
        }
        return total;
    }

    private static double coming(List<Link> links, int day) {
        double total = 0;
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            total += link.transit().coming(day);
        }
        return total;
    }

    private double flowOf(List<Link> links) {
        double total = 0;
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            total += owner == null ? link.flow() : link.flow(owner);
        }
        return total;
    }

    void persist(State state) {
        State own = state.in(name);
        inTransit = own.number("inTransit", inTransit);
        sentOn = own.number("sentOn", sentOn);
        arrived = own.number("arrived", arrived);
    }
}
