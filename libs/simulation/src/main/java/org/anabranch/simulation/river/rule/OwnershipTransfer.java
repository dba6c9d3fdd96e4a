package org.anabranch.simulation.river.rule;

import org.anabranch.simulation.model.OwnershipTransferDefinition;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** Passes orders and flow from some owners to others, within an ownership system or across the boundary of two. */
public final class OwnershipTransfer extends Element {
    private final TransferOwners owners;
    /** The level at which all orders pass, or -1 if they keep their own. */
    private final int level;

    public OwnershipTransfer(OwnershipTransferDefinition definition, Site site) {
        super(site);
        owners = new TransferOwners(this, definition, site);
        level = definition.priority() == null ? -1 : site.levels().levelOf(definition.priority());
    }

    @Override
    public Owners owners() {
        return owners;
    }

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(); day <= outlet.lastConstrainedDay(); day++) {
            outlet.constraints().shift(day, inlet.constraints(), 0);
        }
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            inlet.orders().clear(day);
            for (int owner = 0; owner < outlet.system().owners(); owner++) {
                Parts supplying = owners.suppliersOf(owner);
                if (supplying != null) {
                    inlet.orders().addTransferred(day, outlet.orders(), owner, supplying);
                }
            }
            if (level >= 0) {
                inlet.orders().moveToLevel(day, level);
            }
        }
    }
}
