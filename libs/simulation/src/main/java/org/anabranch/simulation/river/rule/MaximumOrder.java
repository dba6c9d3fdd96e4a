package org.anabranch.simulation.river.rule;

import java.util.List;
import org.anabranch.simulation.model.MaximumOrderDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.values.Value;

/** Limits what is ordered through it, dropping the lowest priorities first. It does not limit the flow. */
public final class MaximumOrder extends Element {
    private final Band[] bands;
    private final MaximumOrderOwners owners;

    /** The capacity from the band below up to a limit, the owners' shares of it, and how they lend what they leave. */
    record Band(Place at, Value limit, Shares shares, Borrowing lending) {}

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
                : List.of(new MaximumOrderDefinition.Level(definition.at(), limit, definition.owners(), null));
        bands = levels.stream()
                .map(level -> new Band(
                        level.at(),
                        site.scope().nonNegative(level.limit()),
                        site.shares(level.owners(), level.at()),
                        lending(level, site)))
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
        owners = new MaximumOrderOwners(this, bands, site);
    }

    private static Borrowing lending(MaximumOrderDefinition.Level level, Site site) {
        Place at = level.at().key("borrowing");
        if (level.borrowing() != null && level.owners().isEmpty()) {
            site.problems()
                    .error(
                            at,
                            "the level is not shared among owners, so nobody has any of it to lend.",
                            "Give the level its owners.");
        }
        return new Borrowing(
                site.system().lendingBy(level.borrowing(), at, site.problems()),
                site.debts().of(site.system()));
    }

    @Override
    public Owners owners() {
        return owners;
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

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            double limit = limit(day);
            outlet.constraints().shift(day, inlet.constraints(), 0);
            outlet.constraints().limit(day, limit, limit, limit);
        }
    }

    @Override
    public double inflowFor(int day, double outflow) {
        return Math.min(outflow, limit(day));
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            passOrderUp(day);
            double limit = limit(day);
            if (owners.areGiven()) {
                owners.holdToAllowances(day);
            } else {
                inlet.orders().capAt(day, limit, null);
            }
        }
    }

    @Override
    protected int cutBy(Link link, int day) {
        return cutHereOrAbove(link, day);
    }
}
