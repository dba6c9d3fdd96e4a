package org.anabranch.simulation.river.junction;

import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** The owners at a confluence: each has what it has on the two branches together. */
final class ConfluenceOwners extends Owners {
    private final Branch first;
    private final Branch second;

    ConfluenceOwners(Confluence confluence, Branch first, Branch second, Site site) {
        super(confluence, site);
        this.first = first;
        this.second = second;
    }

    @Override
    protected void divideRanges(int day) {
        outlet.constraints().minParts(day).copy(first.minParts(day)).add(second.minParts(day));
        outlet.constraints().maxParts(day).copy(first.maxParts(day)).add(second.maxParts(day));
    }

    @Override
    protected void divideFlow() {
        outlet.parts().copy(first.link.parts()).add(second.link.parts());
    }

    @Override
    protected double stillComing(Link link, int day, int owner) {
        return first.expected(day).of(owner) + second.expected(day).of(owner);
    }
}
