package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;

/**
 * A node or reach in one run. Unless a type says otherwise, constraints, orders and constraint factors pass through it
 * unchanged. An order pass may be tried several times in a day, so it must change nothing but the orders at the inlets.
 */
public abstract class Element {
    protected final Today today;

    /** The first inlet and the main outlet. */
    protected final Link inlet;

    protected final Link outlet;

    private final String name;
    private final Link[] inlets;
    private final Link[] outlets;
    private double storedYesterday;

    protected Element(Site site, List<Link> inlets, List<Link> outlets) {
        this.name = site.name();
        this.today = site.scope().today();
        this.inlets = inlets.toArray(Link[]::new);
        this.outlets = outlets.toArray(Link[]::new);
        this.inlet = inlets.get(0);
        this.outlet = outlets.get(0);
        addCommonRecorders(site);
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
        storedYesterday = stored();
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

    /** The flow pass: sets today's flow at the outlets. */
    public abstract void flow();

    /** Follows {@link #flow}: sets the constraint factors at the outlets. */
    public void passFactors() {
        outlet.copyFactors(inlet, 0);
    }

    /** Follows the whole flow pass: settles debits and refunds. */
    public void settle() {}

    /** The water that it holds, in ML. */
    protected double stored() {
        return 0;
    }

    /** The water that it added to the river today, less what it took out, in ML. */
    protected double netGain() {
        return 0;
    }

    protected double downstreamFlow() {
        return outlet.flow();
    }

    /** Lists every field whose value tomorrow depends on. */
    public void persist(State state) {
        for (int i = 0; i < outlets.length; i++) {
            outlets[i].persist(state.in("outlets/" + i));
        }
    }

    private void addCommonRecorders(Site site) {
        site.recorders(Stage.INFLOW).add("upstreamFlow", Unit.FLOW, () -> flowOf(inlets));
        Recorders flows = site.recorders(Stage.FLOW);
        flows.addStandard("downstreamFlow", Unit.FLOW, this::downstreamFlow);
        flows.add(
                "massBalance",
                Unit.VOLUME,
                () -> flowOf(inlets) + netGain() - flowOf(outlets) - (stored() - storedYesterday));
        Recorders orders = site.recorders(Stage.ORDERS);
        orders.add("order", Unit.FLOW, () -> orderAtInlets(firstOrderDay()));
        orders.add("orderDue", Unit.FLOW, () -> orderAtInlets(today.day()));
        for (int priority : site.levels().priorities()) {
            int level = site.levels().levelOf(priority);
            orders.add(
                    "priorityShare/" + priority,
                    Unit.NONE,
                    () -> priorityShare(level, site.levels().count()));
        }
        addConstraintRecorders(site, "", outlet);
    }

    /** The recorders of one of several inlets or outlets, in a folder of their own. */
    protected static void addLinkRecorders(Site site, String folder, Link link) {
        site.recorders(Stage.FLOW).add(folder + "/flow", Unit.FLOW, link::flow);
        site.recorders(Stage.ORDERS)
                .add(folder + "/order", Unit.FLOW, () -> link.orders().total(link.firstDay()));
        site.recorders(Stage.ORDERS).add(folder + "/orderDue", Unit.FLOW, link::orderDue);
        addConstraintRecorders(site, folder + "/", link);
    }

    private static void addConstraintRecorders(Site site, String prefix, Link link) {
        Recorders constraints = site.recorders(Stage.CONSTRAINTS);
        constraints.add(
                prefix + "minConstraint", Unit.FLOW, () -> link.constraints().min(link.firstDay()));
        constraints.add(
                prefix + "maxConstraint", Unit.FLOW, () -> link.constraints().max(link.firstDay()));
        Today today = site.scope().today();
        site.recorders(Stage.FLOW)
                .add(
                        prefix + "constraintFactor",
                        Unit.NONE,
                        () -> link.factors().get(today.day()));
    }

    /** The day of delivery, at the inlets, of the order that is passed upstream for the minimum order time. */
    protected int firstOrderDay() {
        return inlet.firstDay();
    }

    private double orderAtInlets(int day) {
        double total = 0;
        for (Link link : inlets) {
            total += day <= link.lastDay() ? link.orders().total(day) : 0;
        }
        return total;
    }

    /** A level's share of the order. With no order, the shares are even. */
    private double priorityShare(int level, int levels) {
        int day = firstOrderDay();
        double total = orderAtInlets(day);
        double part = 0;
        for (Link link : inlets) {
            part += day <= link.lastDay() ? link.orders().atLevel(day, level) : 0;
        }
        return total > 0 ? part / total : 1.0 / levels;
    }

    private static double flowOf(Link[] links) {
        double total = 0;
        for (Link link : links) {
            total += link.flow();
        }
        return total;
    }
}
