package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;

/**
 * A node or reach in one run. Unless a type says otherwise, flow and constraint factors pass through it unchanged. An order
 * pass may be tried several times in a day, so it must change nothing but the orders at the inlets.
 *
 * <p>Totals are worked out first. Dividing them among owners comes after, and is left out of a model that has none.
 */
public abstract class Element extends Turns {
    protected final Today today;
    protected final boolean owned;

    /** The first inlet and the main outlet. */
    protected final Link inlet;

    protected final Link outlet;
    protected final Borrowing borrowing;

    /** The water that it added to the river today, less what it took out, in ML. */
    protected double gain;

    /** Each owner's part of that, in a model with owners. */
    protected final Parts gained;

    final Link[] inlets;
    final Link[] outlets;

    /** The days by which an order must reach the inlet sooner than the outlet. */
    final int orderTime;

    private final String name;

    private final Parts orders;

    protected Element(Site site, List<Link> inlets, List<Link> outlets) {
        this.name = site.name();
        this.today = site.scope().today();
        this.inlets = inlets.toArray(Link[]::new);
        this.outlets = outlets.toArray(Link[]::new);
        this.inlet = inlets.get(0);
        this.outlet = outlets.get(0);
        orderTime = outlet.period().min() - inlet.period().min();
        borrowing = new Borrowing(site.system(), site.debts().of(site.system()));
        gained = site.system().newParts();
        owned = site.system().hasOwners();
        orders = site.system().newParts();
        new CommonRecorders(this, site).add();
    }

    /** An element with one inlet and one outlet, which water takes no time to cross. */
    protected Element(Site site) {
        this(site, List.of(site.inlet()), List.of(site.newLink(site.inlet().period())));
    }

    public final String name() {
        return name;
    }

    public final List<Link> inlets() {
        return List.of(inlets);
    }

    public final List<Link> outlets() {
        return List.of(outlets);
    }

    /** If not, the outlet reads the inlet's list, and {@link #constrain} is not called. */
    public boolean changesConstraints() {
        return true;
    }

    /** If not, the inlet reads the outlet's list, and {@link #order} is not called. */
    public boolean changesOrders() {
        return true;
    }

    /** If so, {@link #flow} must set them. */
    boolean changesFactors() {
        return false;
    }

    /** Whether {@link #openDay} or {@link #settle} has anything to do. */
    public boolean opensAndSettles() {
        return owned;
    }

    /** Has the outlet read the constraints and factors that pass unchanged. Call it on the whole river, going downstream. */
    public final void shareListsFromAbove() {
        if (!changesConstraints()) {
            outlet.shareConstraints(inlet);
        }
        if (!changesFactors()) {
            outlet.shareFactors(inlet);
        }
    }

    /** Has the inlet read orders that pass unchanged. Call it on the whole river, going upstream. */
    public final void shareOrdersFromBelow() {
        if (!changesOrders() && inlet.period().regulated()) {
            inlet.shareOrders(outlet);
        }
    }

    /** The order pass for orders that pass unchanged, in a river whose lists are not shared. */
    public final void copyOrders() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            passOrderUp(day);
        }
    }

    @Override
    public void openDay() {
        gained.clear();
        borrowing.borrowedToday().clear();
    }

    @Override
    public void constrain() {}

    @Override
    public void order() {}

    /** Starts a day's order at the inlet from the one at the outlet, for the same water. */
    protected final void passOrderUp(int day) {
        inlet.orders().copy(day, outlet.orders(), day + orderTime);
    }

    /** Each owner's order at the inlet, in an object that the next call will write over. */
    protected final Parts ordersAtInlet(int day) {
        return inlet.orders().byOwner(day, orders);
    }

    /** Changes the order at the inlet, if there is one. A gain beyond one owner's order is lent to the others. */
    protected final void changeOrder(int day, double change, Parts weights) {
        if (change != 0) {
            inlet.orders().scaleTo(day, borrowing.offset(ordersAtInlet(day).addShared(change, weights)));
        }
    }

    @Override
    public void flow() {
        if (owned) {
            outlet.parts().copy(inlet.parts());
        }
        outlet.setFlow(inlet.flow());
    }

    /** Lends the water that owners have beyond their orders to those who have less than theirs. */
    protected final void alignWithOrders() {
        if (owned) {
            borrowing.align(outlet.parts(), ordersAtInlet(today.day()));
        }
    }

    /** Sets the owners' parts at the outlet to some flows and what they have gained. One who is left short borrows. */
    protected final void passOnWithGains(Parts flows) {
        borrowing.cover(outlet.parts().copy(flows).add(gained));
    }

    /** With owners it is the sum of their parts, so that the recorders add up exactly. */
    protected final double totalGain() {
        return owned ? gained.total() : gain;
    }

    @Override
    public void settle() {}

    /** The days that water takes to cross it. If they cannot be worked out, that is reported. */
    int travelTime(Problems problems) {
        return 0;
    }

    /** How much more water it holds for an owner than it did yesterday, in ML. */
    protected double riseInStorage(int owner) {
        return 0;
    }

    /** What it gained for an owner and did not pass on or store. It is zero but for rounding and borrowing. */
    final double imbalance(int owner) {
        double water = (owned ? gained.of(owner) : gain) - riseInStorage(owner);
        for (Link link : inlets) {
            water += link.flow(owner);
        }
        for (Link link : outlets) {
            water -= link.flow(owner);
        }
        return water;
    }

    /** The outlets whose flow is its {@code downstreamFlow}. */
    Link[] downstreamLinks() {
        return new Link[] {outlet};
    }

    /** The day of delivery, at the inlets, of the order that is passed upstream for the minimum order time. */
    int firstOrderDay() {
        return inlet.firstDay();
    }

    /** Lists every field whose value tomorrow depends on. */
    public void persist(State state) {
        // One that keeps nothing else still leaves its name, which tells a snapshot of another model apart.
        state.numbers("present", new double[0]);
        for (int i = 0; i < outlets.length; i++) {
            outlets[i].persist(state.in("outlets/" + i));
        }
    }
}
