package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;

/**
 * A node or reach in one run. Unless a type says otherwise, constraints, orders, flow and constraint factors pass through
 * it unchanged. An order pass may be tried several times in a day, so it must change nothing but the orders at the inlets.
 */
public abstract class Element {
    protected final Today today;

    /** The first inlet and the main outlet. */
    protected final Link inlet;

    protected final Link outlet;
    protected final Borrowing borrowing;

    /** The water that it added to the river for each owner today, less what it took out, in ML. */
    protected final Parts gained;

    final Link[] inlets;
    final Link[] outlets;
    private final String name;
    private final Parts storedYesterday;
    private final Parts orders;

    protected Element(Site site, List<Link> inlets, List<Link> outlets) {
        this.name = site.name();
        this.today = site.scope().today();
        this.inlets = inlets.toArray(Link[]::new);
        this.outlets = outlets.toArray(Link[]::new);
        this.inlet = inlets.get(0);
        this.outlet = outlets.get(0);
        borrowing = new Borrowing(site.system(), site.debts().of(site.system()));
        gained = site.system().newParts();
        storedYesterday = site.system().newParts();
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

    public void openDay() {
        for (int owner = 0; owner < gained.owners(); owner++) {
            storedYesterday.set(owner, stored(owner));
        }
        gained.clear();
        borrowing.borrowedToday().clear();
        for (Link link : outlets) {
            link.openDay();
        }
    }

    /** The constraint pass: sets the constraints at the outlets from those at the inlets. */
    public void constrain() {
        for (int day = outlet.firstDay(); day <= today.day() + outlet.period().max(); day++) {
            constrain(day);
        }
    }

    protected void constrain(int day) {
        outlet.constraints().copy(day, inlet.constraints(), day);
    }

    /** The order pass: sets the orders at the inlets from those at the outlets. */
    public void order() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            order(day);
        }
    }

    protected void order(int day) {
        inlet.orders().copy(day, outlet.orders(), day);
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

    /** The flow pass: sets today's flow at the outlets. */
    public void flow() {
        outlet.parts().copy(inlet.parts());
        outlet.setFlow(inlet.flow());
    }

    /** Passes the flow on with what it has gained or lost. An owner who loses more than it has borrows the rest. */
    protected final void passWithGain(double flow) {
        borrowing.cover(outlet.parts().add(gained));
        outlet.setFlow(flow);
    }

    /** Follows {@link #flow}: sets the constraint factors at the outlets. */
    public void passFactors() {
        outlet.copyFactors(inlet, 0);
    }

    /** Follows the whole flow pass: settles debits and refunds. */
    public void settle() {}

    /** The days that water takes to cross it. If they cannot be worked out, that is reported. */
    int travelTime(Problems problems) {
        return 0;
    }

    /** The water that it holds for an owner, in ML. */
    protected double stored(int owner) {
        return 0;
    }

    /** What it gained for an owner and did not pass on or store. It is zero but for rounding and borrowing. */
    final double imbalance(int owner) {
        double water = gained.of(owner) - (stored(owner) - storedYesterday.of(owner));
        for (Link link : inlets) {
            water += link.parts().of(owner);
        }
        for (Link link : outlets) {
            water -= link.parts().of(owner);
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
        for (int i = 0; i < outlets.length; i++) {
            outlets[i].persist(state.in("outlets/" + i));
        }
    }
}
