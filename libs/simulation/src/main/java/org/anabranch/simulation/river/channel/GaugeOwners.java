package org.anabranch.simulation.river.channel;

import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** The owners at a gauge. If it has shares of its own, the flow is shared out afresh by them. */
final class GaugeOwners extends Owners {
    private final Shares shares;

    GaugeOwners(Gauge gauge, Shares shares, Site site) {
        super(gauge, site);
        this.shares = shares;
        if (shares.areGiven()) {
            outlet.admit(shares.known());
        }
    }

    @Override
    protected Parts bearers(int day, double change) {
        return shares.areGiven() ? shares.today() : ordersAtInlet(day);
    }

    @Override
    protected void divideFlow() {
        outlet.parts()
                .copy(shares.areGiven() ? shares.today() : inlet.parts())
                .scaleTo(outlet.flow(), outlet.holders());
        gained.copy(outlet.parts()).subtract(inlet.parts());
    }
}
