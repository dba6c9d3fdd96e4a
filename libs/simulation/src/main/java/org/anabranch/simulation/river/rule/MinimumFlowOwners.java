package org.anabranch.simulation.river.rule;

import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.river.InStreamOwners;
import org.anabranch.simulation.river.Site;

/** The owners at a minimum flow. What it secures beyond the range above belongs to those who order it. */
final class MinimumFlowOwners extends InStreamOwners {
    private final Shares shares;

    MinimumFlowOwners(MinimumFlow element, Shares shares, Site site) {
        super(element, site);
        this.shares = shares;
    }

    @Override
    protected void divideRanges(int day) {
        ConstraintList range = passRange(day, outlet);
        range.minParts(day).addShared(range.min(day) - inlet.constraints().min(day), shares.today());
        range.maxParts(day).addShared(range.max(day) - inlet.constraints().max(day), shares.today());
    }
}
