package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.model.MaximumOrderDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.values.Value;

/** Limits what is ordered through it, dropping the lowest priorities first. It does not limit the flow. */
public final class MaximumOrder extends Element {
    private final Band[] bands;
    private final boolean shared;
    private final Parts allowances;
    private final Parts wanted;

    /** The capacity from the band below up to a limit, and the owners' shares of it. */
    private record Band(Place at, Value limit, Shares shares) {}

    public MaximumOrder(MaximumOrderDefinition definition, Site site) {
        super(site);
        Quantity limit = definition.limit();
        if ((limit == null) == definition.levels().isEmpty()
                || (limit == null && !definition.owners().isEmpty())) {
            site.problems()
                    .error(
                            definition.at().key("limit"),
                            "a maximum order has a limit, or levels alone.",
                            "Give one of the two.");
        }
        List<MaximumOrderDefinition.Level> levels = limit == null
                ? definition.levels()
                : List.of(new MaximumOrderDefinition.Level(definition.at(), limit, definition.owners()));
        bands = levels.stream()
                .map(level -> new Band(
                        level.at(), site.scope().nonNegative(level.limit()), site.shares(level.owners(), level.at())))
                .toArray(Band[]::new);
        for (int i = 1; i < levels.size(); i++) {
            if (levels.get(i).limit() instanceof Quantity.Constant upper
                    && levels.get(i - 1).limit() instanceof Quantity.Constant lower
                    && upper.value() <= lower.value()) {
                site.problems()
                        .error(
                                upper.at(),
                                "the limit does not rise from the level before.",
                                "List the levels from the lowest up.");
            }
        }
        shared = levels.stream().anyMatch(level -> !level.owners().isEmpty());
        allowances = site.system().newParts();
        wanted = site.system().newParts();
    }

    /** The top limit on a day. Levels may meet only at zero. */
    private double limit(int day) {
        double below = 0;
        for (Band band : bands) {
            double limit = band.limit().on(day);
            if (below > 0 && limit <= below) {
                throw new RunException(
                        band.at(),
                        today.date(),
                        "the limit of " + Spelling.number(limit) + " does not rise from the " + Spelling.number(below)
                                + " of the level before.",
                        "Keep each level's limit above the one before it.");
            }
            below = limit;
        }
        return below;
    }

    /** What each owner may have of some volumes. Band by band, capacity that one leaves unused is lent to the others. */
    private Parts allowances(int day, Parts volumes) {
        allowances.clear();
        double below = 0;
        for (Band band : bands) {
            double limit = band.limit().on(day);
            wanted.copy(volumes).subtract(allowances).dropNegatives();
            allowances.add(borrowing.ration(
                    wanted,
                    limit - below,
                    band.shares().areGiven() ? band.shares().today() : volumes));
            below = limit;
        }
        return allowances;
    }

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            ConstraintList above = inlet.constraints();
            ConstraintList below = outlet.constraints();
            double limit = limit(day);
            if (owned) {
                below.startFrom(day, above);
            }
            if (shared) {
                below.maxParts(day).copy(allowances(day, above.maxParts(day)));
            }
            below.fitBelow(day, above, above.min(day), Math.min(above.max(day), limit));
        }
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            passOrderUp(day);
            inlet.orders().capAt(day, limit(day), shared ? allowances(day, ordersAtInlet(day)) : null);
        }
    }

    @Override
    public void flow() {
        super.flow();
        passFactors();
    }

    private void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            for (int owner = 0; owner < wanted.owners(); owner++) {
                outlet.letThrough(day, owner, inlet.onItsWay(day, owner));
            }
        }
    }

    @Override
    boolean changesFactors() {
        return true;
    }
}
