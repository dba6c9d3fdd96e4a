package org.anabranch.simulation.river.rule;

import java.util.Map;
import org.anabranch.simulation.model.OwnershipTransferDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Who takes whose place across a transfer: for orders going up, and for flow and constraints going down. */
final class TransferOwners extends Owners {
    /** By downstream owner: who above supplies its orders. Null for an owner who is not in the system below. */
    private final @Nullable Shares[] suppliers;

    /** By upstream owner: who below gets its flow. */
    private final @Nullable Shares[] receivers;

    private final Move[] moves;
    private final boolean boundary;

    private final Parts weights;

    private record Move(int from, int to, Value flow) {}

    TransferOwners(OwnershipTransfer transfer, OwnershipTransferDefinition definition, Site site) {
        super(transfer, site);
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

        outlet.admit(below.even());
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
    @Nullable
    Parts suppliersOf(int owner) {
        Shares shares = suppliers[owner];
        return shares == null || (boundary && shares.areGiven() && !shares.anyToday()) ? null : shares.today();
    }

    /** An upstream owner's range goes to those whose orders it supplies or, if there are none, to those who get its flow. */
    @Override
    protected void divideRanges(int day) {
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
    }

    /** A move takes at most what its giver holds. */
    @Override
    protected void divideFlow() {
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
        gained.copy(parts.scaleTo(outlet.flow(), outlet.holders())).subtract(inlet.parts());
    }

    @Override
    protected double stillComing(Link link, int day, int owner) {
        Parts supplying = suppliersOf(owner);
        return supplying == null ? 0 : link.orders().ofOwner(day, owner) * inlet.factor(day, supplying);
    }
}
