package org.anabranch.simulation.river.supply;

import org.anabranch.simulation.maths.Tiers;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;

/**
 * Shares a day's off-allocation water among the holders' requests. Each owner's surplus goes first to its own requests, and
 * what they leave is lent to the others. Priority levels are served in turn, and within one it goes by shares.
 */
final class Offers {
    /** Today, for each owner, in ML. */
    final Parts requested;

    final Parts granted;

    private final OffAllocationAccount[] accounts;
    private final Tiers tiers;
    private final double[] requests;
    private final double[] wanted;
    private final double[] parts;
    private final double[] offers;

    Offers(OffAllocationAccount[] accounts, Tiers tiers, OwnershipSystem system) {
        this.accounts = accounts;
        this.tiers = tiers;
        requested = system.newParts();
        granted = system.newParts();
        requests = new double[accounts.length];
        wanted = new double[accounts.length];
        parts = new double[accounts.length];
        offers = new double[accounts.length];
    }

    void grant(int day, Parts surplus) {
        requested.clear();
        for (int i = 0; i < accounts.length; i++) {
            requests[i] = accounts[i].placeRequest();
            requested.addShared(requests[i], accounts[i].owners(day));
            offers[i] = 0;
        }
        double left = surplus.total();
        for (int owner = 0; left > 0 && owner < surplus.owners(); owner++) {
            for (int i = 0; i < accounts.length; i++) {
                wanted[i] = requests[i] * accounts[i].owners(day).of(owner);
            }
            left -= offer(surplus.of(owner));
        }
        for (int i = 0; i < accounts.length; i++) {
            wanted[i] = requests[i] - offers[i];
        }
        offer(left);
        granted.clear();
        for (int i = 0; i < accounts.length; i++) {
            granted.addShared(offers[i], accounts[i].owners(day));
            accounts[i].grant(offers[i]);
        }
    }

    private double offer(double volume) {
        tiers.split(volume, wanted, parts);
        double total = 0;
        for (int i = 0; i < accounts.length; i++) {
            offers[i] += parts[i];
            total += parts[i];
        }
        return total;
    }
}
