package org.anabranch.simulation.river;

import java.util.Map;
import org.anabranch.simulation.model.OwnershipTransferDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Passes orders and flow from some owners to others, within an ownership system or across the boundary of two. */
public final class OwnershipTransfer extends Element {
    /** By downstream owner: who above supplies its orders. Null for an owner who is not in the system below. */
    private final @Nullable Shares[] suppliers;

    /** By upstream owner: who below gets its flow. */
    private final @Nullable Shares[] receivers;

    private final Move[] moves;
    private final boolean boundary;
    private final int level;
    private final Parts weights;

    private record Move(int from, int to, Value flow) {}

    public OwnershipTransfer(OwnershipTransferDefinition definition, Site site) {
        super(site);
        boundary = definition.boundary();
        OwnershipSystem above = inlet.system();
        OwnershipSystem below = site.system();
        suppliers = mapping(definition.orders(), definition.at().key("orders"), below, above, site.scope(), boundary);
        receivers = mapping(definition.flow(), definition.at().key("flow"), above, below, site.scope(), false);
        moves = definition.moves().stream()
                .map(move -> new Move(
                        below.find(move.from(), move.at().key("from"), site.problems())
                                .orElse(0),
                        below.find(move.to(), move.at().key("to"), site.problems())
                                .orElse(0),
                        site.scope().nonNegative(move.flow())))
                .toArray(Move[]::new);
        level = definition.priority() == null ? -1 : site.levels().levelOf(definition.priority());
        weights = below.newParts();
        site.recordByOwner(Stage.FLOW, "transferred", Unit.FLOW, gained::of);
    }

    /** For each owner on one side, its shares on the other. An owner who is not named stays the same. */
    private static @Nullable Shares[] mapping(
            Map<String, Map<String, Quantity>> written,
            Place at,
            OwnershipSystem side,
            OwnershipSystem other,
            Scope scope,
            boolean mayBeNobody) {
        @Nullable Shares[] shares = new Shares[side.owners()];
        written.keySet().forEach(name -> side.find(name, at.key(name), scope.problems()));
        if (side.members().isEmpty()) {
            shares[0] = new Shares(Map.of(), at, other, scope);
        }
        for (String name : side.members()) {
            Map<String, Quantity> given = written.get(name);
            boolean nobody = given != null
                    && given.values().stream()
                            .allMatch(weight -> weight instanceof Quantity.Constant constant && constant.value() == 0);
            if (given == null ? !other.members().contains(name) : given.isEmpty() && !mayBeNobody) {
                scope.problems()
                        .error(
                                at.key(name),
                                "nobody on the other side takes the place of " + name + ".",
                                "Name who does, as in " + name + ": {"
                                        + other.members().get(0) + ": 1}.");
            } else if (!(nobody && mayBeNobody)) {
                shares[side.indexOf(name)] = given == null
                        ? Shares.of(name, at, other, scope)
                        : new Shares(given, at.key(name), other, scope);
            }
        }
        return shares;
    }

    /** Who supplies an owner's orders today, or null if they stop at this boundary. */
    private @Nullable Parts suppliersOf(int owner) {
        Shares shares = suppliers[owner];
        return shares == null || (boundary && shares.areGiven() && !shares.anyToday()) ? null : shares.today();
    }

    @Override
    public boolean changesConstraints() {
        return owned;
    }

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(); day <= outlet.lastConstrainedDay(); day++) {
            constrain(day);
        }
    }

    /** An upstream owner's range goes to those whose orders it supplies or, if there are none, to those who get its flow. */
    private void constrain(int day) {
        ConstraintList above = inlet.constraints();
        ConstraintList below = outlet.constraints();
        below.minParts(day).clear();
        below.maxParts(day).clear();
        for (int upstream = 0; upstream < receivers.length; upstream++) {
            for (int owner = 0; owner < suppliers.length; owner++) {
                Parts supplying = suppliersOf(owner);
                weights.set(owner, supplying == null ? 0 : supplying.of(upstream));
            }
            Shares receiving = receivers[upstream];
            Parts heirs = weights.total() > 0 || receiving == null ? weights : receiving.today();
            below.minParts(day).addShared(above.minParts(day).of(upstream), heirs);
            below.maxParts(day).addShared(above.maxParts(day).of(upstream), heirs);
        }
        below.fitBelow(day, above, above.min(day), above.max(day));
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            inlet.orders().clear(day);
            for (int owner = 0; owner < suppliers.length; owner++) {
                Parts supplying = suppliersOf(owner);
                if (supplying != null) {
                    inlet.orders().addTransferred(day, outlet.orders(), owner, supplying);
                }
            }
            if (level >= 0) {
                inlet.orders().moveToLevel(day, level);
            }
        }
    }

    @Override
    public void flow() {
        if (owned) {
            transfer();
        }
        outlet.setFlow(inlet.flow());
        gained.copy(outlet.parts()).subtract(inlet.parts());
        passFactors();
    }

    /** A move takes at most what its giver holds. */
    private void transfer() {
        Parts parts = outlet.parts().clear();
        for (int upstream = 0; upstream < receivers.length; upstream++) {
            Shares receiving = receivers[upstream];
            if (receiving != null) {
                parts.addShared(inlet.parts().of(upstream), receiving.today());
            }
        }
        for (Move move : moves) {
            double moved = Math.min(move.flow().on(today.day()), parts.of(move.from()));
            parts.add(move.from(), -moved);
            parts.add(move.to(), moved);
        }
    }

    private void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            for (int owner = 0; owner < suppliers.length; owner++) {
                Parts supplying = suppliersOf(owner);
                if (supplying == null) {
                    outlet.letThrough(day, owner, 0);
                } else {
                    outlet.setFactor(day, owner, inlet.factor(day, supplying));
                }
            }
        }
    }

    @Override
    boolean changesFactors() {
        return true;
    }
}
