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
    private final Parts own;

    public ShortfallSharing(Link link, Today today, Borrowing borrowing) {
        this.link = link;
        this.today = today;
        this.borrowing = borrowing;
        left = link.system().newParts();
        own = link.system().newParts();
    }

    /** How much of an order at a level today's flow can meet, for an order that owners hold in these shares. */
    public double mayTake(double order, int level, Parts shares) {
        for (int owner = 0; owner < left.owners(); owner++) {
            left.set(owner, link.flow(owner));
        }
        return serve(today.day(), order, level, shares);
    }

    /** The constraint factor of such an order: a constraint falls on the lowest levels first. */
    public double factor(int day, int level, Parts shares) {
        if (link.factor(day) >= 1) {
            return 1;
        }
        if (!link.orders().hasLevels()) {
            return link.factor(day, shares);
        }
        for (int owner = 0; owner < left.owners(); owner++) {
            left.set(owner, link.onItsWay(day, owner));
        }
        return Math.min(1, serve(day, 1, level, shares));
    }

    private double serve(int day, double order, int level, Parts shares) {
        for (int served = 0; served <= level; served++) {
            own.copy(left.dropNegatives());
            for (int owner = 0; owner < left.owners(); owner++) {
                left.add(owner, -link.orders().at(day, owner, served));
            }
            borrowing.offset(left);
        }
        double volume = 0;
        for (int owner = 0; owner < left.owners(); owner++) {
            double due = link.orders().at(day, owner, level);
            double borrowed = left.of(owner) - (own.of(owner) - due);
            double part = order * shares.of(owner);
            volume += left.of(owner) < 0 ? (own.of(owner) + borrowed) * (part / due) : part;
        }
        return volume;
    }
}
