package org.anabranch.simulation.river.supply;

import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** Whose water a supply point takes: its owner's, who borrows what it lacks. */
final class SupplyPointOwners extends Owners {
    private final SupplyPoint point;

    SupplyPointOwners(SupplyPoint point, Site site) {
        super(point, site);
        this.point = point;
    }

    @Override
    protected void divideRanges(int day) {
        shiftRange(day, -point.expectedTake(day), point.shares.today());
    }

    @Override
    protected void divideFlow() {
        super.divideFlow();
        if (point.orders.placesOrders) {
            alignWithOrders();
        }
        gained.addShared(point.gain(), point.shares.today());
        passOnWithGains(outlet.parts());
    }
}
