package org.anabranch.simulation.river.storage;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Debts;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.time.Today;

/** Whose order it is that refills a storage: by how far short of its share of the target each owner would end the period. */
final class RefillShares {
    private final StorageOwners owners;
    private final Outlet[] outlets;
    private final Link inlet;
    private final Borrowing borrowing;
    private final Today today;
    private final Parts needs;
    private final Parts projected;

    RefillShares(StorageOwners owners, Outlet[] outlets, Link inlet, Borrowing borrowing, Site site) {
        this.owners = owners;
        this.outlets = outlets;
        this.inlet = inlet;
        this.borrowing = borrowing;
        today = site.scope().today();
        needs = site.system().newParts().copy(site.system().even());
        projected = site.system().newParts();
    }

    /**
     * An owner who runs out before new orders can arrive will have borrowed by then. If debts are paid back here, it orders
     * that water to repay it. Otherwise the debt stands, and the lender refills its own share.
     */
    Parts of(double targetVolume) {
        if (needs.owners() == 1) {
            return needs;
        }
        Debts repaidHere = owners.debtsPaidHere();
        for (int owner = 0; owner < needs.owners(); owner++) {
            projected.set(owner, owners.volumes.of(owner) + (repaidHere == null ? 0 : repaidHere.netCredit(owner)));
        }
        for (int day = today.day(); day <= inlet.lastDay(); day++) {
            for (int owner = 0; owner < needs.owners(); owner++) {
                projected.add(owner, day < inlet.firstDay() ? inlet.onItsWay(day, owner) : 0);
                for (Outlet outlet : outlets) {
                    projected.add(owner, -outlet.link.orders().ofOwner(day, owner));
                }
            }
            if (day < inlet.firstDay() && repaidHere == null) {
                borrowing.offset(projected);
            }
        }
        needs.clear()
                .addShared(targetVolume, owners.shares())
                .subtract(projected)
                .dropNegatives();
        // Where nobody is short, a rounding error must not hand the whole order to one owner.
        return (Tolerance.exceeds(needs.total(), 0) ? needs : needs.clear()).scaleTo(1, owners.shares());
    }
}
