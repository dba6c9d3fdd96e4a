package org.anabranch.simulation.river.rule;

import java.util.stream.Stream;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** Each owner's part of a maximum order. Band by band, capacity that one leaves unused is lent to the others. */
final class MaximumOrderOwners extends Owners {
    private final MaximumOrder.Band[] bands;
    private final boolean shared;
    private final Parts allowances;
    private final Parts wanted;
    private final Parts alone;

    MaximumOrderOwners(MaximumOrder element, MaximumOrder.Band[] bands, Site site) {
        super(element, site);
        this.bands = bands;
        shared = Stream.of(bands).anyMatch(band -> band.shares().areGiven());
        allowances = site.system().newParts();
        wanted = site.system().newParts();
        alone = site.system().newParts();
    }

    boolean areGiven() {
        return shared;
    }

    /** Cuts the order at the inlet to the owners' allowances. Whatever its priority, none gets what will not be lent to it. */
    void holdToAllowances(int day) {
        for (int owner = 0; owner < alone.owners(); owner++) {
            alone.clear().set(owner, inlet.orders().ofOwner(day, owner));
            double most = allowances(day, alone).total();
            if (Tolerance.exceeds(bands[bands.length - 1].limit().on(day), most)) {
                inlet.orders().capOwnerAt(day, owner, most);
            }
        }
        inlet.orders().capAt(day, allowances(day, ordersAtInlet(day)).total(), allowances);
    }

    /** What each owner may have of some volumes. */
    private Parts allowances(int day, Parts volumes) {
        allowances.clear();
        double below = 0;
        for (MaximumOrder.Band band : bands) {
            double limit = band.limit().on(day);
            wanted.copy(volumes).subtract(allowances).dropNegatives();
            allowances.add(band.lending()
                    .ration(
                            wanted,
                            limit - below,
                            band.shares().areGiven() ? band.shares().today() : volumes));
            below = limit;
        }
        return allowances;
    }

    @Override
    protected void divideRanges(int day) {
        ConstraintList range = passRange(day, outlet);
        if (shared) {
            range.maxParts(day).copy(allowances(day, range.maxParts(day)));
        }
    }

    @Override
    protected double stillComing(Link link, int day, int owner) {
        return inlet.onItsWay(day, owner);
    }
}
