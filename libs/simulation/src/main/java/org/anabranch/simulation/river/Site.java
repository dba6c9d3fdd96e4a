package org.anabranch.simulation.river;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.ordering.PriorityLevels;
import org.anabranch.simulation.ownership.DebtBook;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.Progress;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.values.Scope;

/** What an element is given when it is built: its name, its number in the order of the flow, the links that lead to it, and the run that it belongs to. */
public record Site(
        String name,
        int number,
        List<Link> inlets,
        PriorityLevels levels,
        OwnershipSystem system,
        DebtBook debts,
        Scope scope,
        Recorders recorders,
        Progress progress) {

    /** Reads one owner's part of something, by the owner's index. */
    public interface ByOwner {
        double of(int owner);
    }

    /** The one inlet. A headwater gets one that never flows. */
    public Link inlet() {
        return inlets.isEmpty() ? newLink(OrderPeriod.UNREGULATED) : inlets.get(0);
    }

    public Link newLink(OrderPeriod period) {
        return new Link(name, period, levels, system, scope.today());
    }

    /** Where to add this element's recorders that get their values at a stage of the day. */
    public Recorders recorders(Stage stage) {
        return recorders.in(name).from(stage, progress);
    }

    /** Adds {@code recorder@Owner} for each owner here, and for each above a boundary. */
    public void recordByOwner(Stage stage, String recorder, Unit unit, ByOwner part) {
        Stream.of(system, inlet().system())
                .distinct()
                .forEach(owners -> owners.members().forEach(member -> {
                    int owner = owners.indexOf(member);
                    recorders(stage).add(recorder + "@" + member, unit, () -> part.of(owner));
                }));
    }

    /** The shares that an {@code owners} key gives. */
    public Shares shares(Map<String, Quantity> owners, Place element) {
        return new Shares(owners, element.key("owners"), system, scope);
    }

    public Problems problems() {
        return scope.problems();
    }
}
