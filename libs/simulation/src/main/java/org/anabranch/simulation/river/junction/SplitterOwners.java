package org.anabranch.simulation.river.junction;

import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.model.SplitterDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** Whose water goes down an effluent. What was ordered is the orderers', and the rest is shared as a loss would be. */
final class SplitterOwners extends Owners {
    private final Link effluent;
    private final Regulator regulator;
    private final DoubleUnaryOperator leastAt;
    private final DoubleUnaryOperator mostAt;
    private final FluxSharing sharing;
    private final boolean borrowsToMeet;
    private final Parts spare;

    SplitterOwners(Splitter splitter, SplitterDefinition definition, Regulator regulator, Site site) {
        super(splitter, site);
        this.regulator = regulator;
        effluent = splitter.effluent;
        leastAt = regulator.least::takenFrom;
        mostAt = regulator.most::takenFrom;
        sharing = new FluxSharing(
                definition.owners(), definition.highFlowThreshold(), definition.at(), site.system(), site.scope());
        borrowsToMeet = definition.borrowToMeet();
        spare = site.system().newParts();
    }

    @Override
    protected void divideRanges(int day) {
        regulator.prepare(day);
        ConstraintList above = inlet.constraints();
        ConstraintList side = effluent.constraints();
        Parts coming = above.min(day) > 0 ? above.minParts(day) : above.maxParts(day);
        side.minParts(day).copy(sharing.split(side.min(day), coming, leastAt));
        side.maxParts(day).copy(sharing.split(side.max(day), above.maxParts(day), mostAt));
        ConstraintList main = passRange(day, outlet);
        main.minParts(day).subtract(side.minParts(day));
        main.maxParts(day).subtract(sharing.split(leastAt.applyAsDouble(above.max(day)), above.maxParts(day), leastAt));
    }

    /** What the table calls for beyond the two orders is a loss to the channel that needs it. */
    @Override
    protected Parts bearers(int day, double extra) {
        double forEffluent = regulator.most.flowThatYields(effluent.orders().total(day));
        double forMain = regulator.least.flowThatLeaves(outlet.orders().total(day));
        return sharing.split(
                extra, (forEffluent < forMain ? outlet : effluent).orders().byOwner(day, spare), leastAt);
    }

    @Override
    protected void divideFlow() {
        double ordered = Math.min(effluent.flow(), effluent.orderDue());
        Parts side = effluent.orders().byOwner(today.day(), effluent.parts()).scaleTo(ordered, inlet.parts());
        Parts main = outlet.parts().copy(inlet.parts()).subtract(side);
        if (!borrowsToMeet) {
            keepToOwnWater(side, main);
        }
        Parts unordered =
                sharing.split(effluent.flow() - side.total(), spare.copy(main).dropNegatives(), leastAt);
        side.add(unordered);
        borrowing.cover(main.subtract(unordered));
    }

    /** An owner's order beyond its own water goes down the effluent as the others' water. */
    private static void keepToOwnWater(Parts side, Parts main) {
        double ordered = side.total();
        for (int owner = 0; owner < side.owners(); owner++) {
            side.add(owner, Math.min(0, main.of(owner)));
        }
        double unmet = ordered - side.total();
        side.addShared(unmet, main.dropNegatives());
        main.scaleTo(Math.max(0, main.total() - unmet), side);
    }
}
