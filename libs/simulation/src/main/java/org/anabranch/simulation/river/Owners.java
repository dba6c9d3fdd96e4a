package org.anabranch.simulation.river;

import java.util.stream.Stream;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;

/**
 * Divides an element's totals among owners, after each of its turns. A model without owners never calls on it. Unless a
 * type says otherwise, each owner's water passes through unchanged.
 */
public class Owners {
    /** Each owner's part of what the element added to the river today, less what it took out, in ML. */
    public final Parts gained;

    protected final Link inlet;
    protected final Link outlet;
    protected final Today today;
    protected final Borrowing borrowing;

    private final Element element;
    private final Parts orders;
    private final Parts lacking;

    public Owners(Element element, Site site) {
        this.element = element;
        inlet = element.inlet;
        outlet = element.outlet;
        today = element.today;
        borrowing = element.borrowing;
        for (Link below : element.outlets) {
            Stream.of(element.inlets)
                    .filter(above -> above.system() == below.system())
                    .forEach(below::admitHoldersOf);
        }
        gained = site.system().newParts();
        orders = site.system().newParts();
        lacking = site.system().newParts();
    }

    public void openDay() {
        gained.clear();
        borrowing.borrowedToday().clear();
    }

    /** Follows the element's turn in the constraint pass. */
    public final void constrain() {
        for (int day = outlet.firstDay(); day <= outlet.lastConstrainedDay(); day++) {
            divideRanges(day);
            for (Link link : element.outlets) {
                link.constraints().fitParts(day, link.holders());
            }
        }
    }

    /** Sets weights for the two ends of each outlet's range, which are then scaled to it. */
    protected void divideRanges(int day) {
        passRange(day, outlet);
    }

    /** Starts an outlet's parts from the inlet's, and returns its list. */
    protected final ConstraintList passRange(int day, Link below) {
        ConstraintList range = below.constraints();
        range.minParts(day).copy(inlet.constraints().minParts(day - element.orderTime));
        range.maxParts(day).copy(inlet.constraints().maxParts(day - element.orderTime));
        return range;
    }

    /** Passes the range on with a gain or a take, which owners share by some weights. */
    protected final void shiftRange(int day, double change, Parts weights) {
        ConstraintList range = passRange(day, outlet);
        range.minParts(day).addShared(change, weights);
        range.maxParts(day).addShared(change, weights);
    }

    /** Changes the order at the inlet. A gain beyond one owner's order is lent to the others. */
    public final void changeOrder(int day, double change) {
        if (change != 0) {
            Parts weights = bearers(day, change);
            Parts order = ordersAtInlet(day);
            inlet.orders()
                    .scaleTo(day, borrowing.offset(order.addShared(change, weights.total() != 0 ? weights : order)));
        }
    }

    /** Weights for each owner's part of a change in the order. */
    protected Parts bearers(int day, double change) {
        return ordersAtInlet(day);
    }

    /** Each owner's order at the inlet, in an object that the next call will write over. */
    protected final Parts ordersAtInlet(int day) {
        return inlet.orders().byOwner(day, orders);
    }

    /** Follows the element's turn in the flow pass. */
    public final void flow() {
        divideFlow();
        for (Link link : element.outlets) {
            link.parts().scaleTo(link.flow(), link.holders());
            if (link.period().regulated() && element.changesTransit()) {
                divideShortfall(link, link.firstDay());
            }
        }
    }

    /** Sets each outlet's parts, and {@link #gained}. */
    protected void divideFlow() {
        outlet.parts().copy(inlet.parts());
    }

    /** Sets the owners' parts at the outlet to some flows and what they have gained. One who is left short borrows. */
    protected final void passOnWithGains(Parts flows) {
        borrowing.cover(outlet.parts().copy(flows).add(gained));
    }

    /** Lends the water that owners have beyond their orders to those who have less than theirs. */
    protected final void alignWithOrders() {
        borrowing.align(outlet.parts(), ordersAtInlet(today.day()));
    }

    /** Sets the owners' constraint factors, so that together they lack what the whole order does. */
    private void divideShortfall(Link link, int day) {
        double shortfall = link.orders().total(day) * (1 - link.factor(day));
        for (int owner = 0; owner < lacking.owners(); owner++) {
            lacking.set(owner, shortfall > 0 ? link.orders().ofOwner(day, owner) - stillComing(link, day, owner) : 0);
        }
        Parts ordered = link.orders().byOwner(day, orders);
        lacking.scaleTo(shortfall, ordered);
        Parts coming = borrowing.offset(ordered.subtract(lacking));
        for (int owner = 0; owner < lacking.owners(); owner++) {
            double order = link.orders().ofOwner(day, owner);
            double above = element.passesFactors() ? inlet.factor(day - element.orderTime, owner) : 1;
            link.transit()
                    .factors(day)
                    .set(owner, order > 0 ? Tolerance.proportionMet(coming.of(owner), order) : above);
        }
    }

    /** How much of an owner's order at an outlet its own water would meet. */
    protected double stillComing(Link link, int day, int owner) {
        return link.orders().ofOwner(day, owner) * inlet.factor(day - element.orderTime, owner);
    }

    /** Lists every field whose value tomorrow depends on, beside the element's own. */
    public void persist(State state) {}

    /** How much more water the element holds for an owner than it did yesterday, in ML. */
    protected double riseInStorage(int owner) {
        return 0;
    }
}
