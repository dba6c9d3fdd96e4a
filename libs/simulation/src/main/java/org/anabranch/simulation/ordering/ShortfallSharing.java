package org.anabranch.simulation.ordering;

import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.time.Today;

/** Shares a flow that is short of the orders due. Priority comes first, and within a level each owner's own water. */
public final class ShortfallSharing {
    private final Link link;
    private final Today today;
    private final Borrowing borrowing;
    private final Parts left;

    public ShortfallSharing(Link link, Today today, Borrowing borrowing) {
        this.link = link;
        this.today = today;
        this.borrowing = borrowing;
        left = link.system().newParts();
    }

    /** The proportion of an order at a level that today's flow can meet, for an order that owners hold in these shares. */
    public double proportionMet(int level, Parts shares) {
        int day = today.day();
        left.copy(link.parts());
        for (int served = 0; served <= level; served++) {
            left.dropNegatives();
            for (int owner = 0; owner < left.owners(); owner++) {
                left.add(owner, -link.orders().at(day, owner, served));
            }
            borrowing.offset(left);
        }
        double unmet = 0;
        for (int owner = 0; owner < left.owners(); owner++) {
            unmet += left.of(owner) < 0
                    ? shares.of(owner) * -left.of(owner) / link.orders().at(day, owner, level)
                    : 0;
        }
        return Math.max(0, 1 - unmet);
    }
}
