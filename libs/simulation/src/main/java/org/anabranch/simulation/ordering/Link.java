package org.anabranch.simulation.ordering;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;

/**
 * The join between one element's outlet and the next one's inlet. Flow and constraints go down it, and orders go up.
 *
 * <p>Orders for the days of the order period are worked out afresh each day. Those for earlier days stand, since their
 * water has been released.
 */
public final class Link {
    private final String from;
    private final OrderPeriod period;
    private final OwnershipSystem system;
    private final Today today;
    private final boolean owned;
    private final int daysToFirst;
    private final int daysToLast;
    private final OrderList orders;
    private final ConstraintList constraints;
    private final Grants grants = new Grants();

    private final Parts parts;
    private Factors factors;
    private boolean sharesFactors;
    private boolean sharesOrders;
    private double flow;

    public Link(String from, OrderPeriod period, PriorityLevels levels, OwnershipSystem system, Today today) {
        this.from = from;
        this.period = period;
        this.system = system;
        this.today = today;
        owned = system.hasOwners();
        daysToFirst = period.min();
        daysToLast = period.regulated() ? period.max() : -1;
        // One day more than is in use, so that yesterday's list can still be read once today is open.
        orders = new OrderList(period.max() + 2, system.owners(), levels.count());
        constraints = new ConstraintList(period.days(), system);
        factors = new Factors(period.min() + 1, system.owners());
        parts = system.newParts();
    }

    /** Takes its constraints from the link above as they stand, so that the element between need not copy them. */
    public void shareConstraints(Link above) {
        constraints.follow(above.constraints, daysToFirst - above.daysToFirst);
    }

    /** Likewise its constraint factors. Water must take no time between the two. */
    public void shareFactors(Link above) {
        factors = above.factors;
        sharesFactors = true;
    }

    /** Likewise its orders, from the link below. */
    public void shareOrders(Link below) {
        orders.follow(below.orders, below.daysToFirst - daysToFirst);
        sharesOrders = true;
    }

    /** Whether orders come up it, to a list of its own. */
    public boolean keepsOrders() {
        return period.regulated() && !sharesOrders;
    }

    /** The name of the element above. */
    public String from() {
        return from;
    }

    public OrderPeriod period() {
        return period;
    }

    public OwnershipSystem system() {
        return system;
    }

    /** The earliest day that an order placed today can be delivered here. */
    public int firstDay() {
        return today.day() + daysToFirst;
    }

    /** The last day of the order period. Off the regulated paths there is none, and this is before the first. */
    public int lastDay() {
        return today.day() + daysToLast;
    }

    /** The last day that has a constraint. Off the regulated paths that is today. */
    public int lastConstrainedDay() {
        return Math.max(firstDay(), lastDay());
    }

    public OrderList orders() {
        return orders;
    }

    public double orderDue() {
        return orders.total(today.day());
    }

    public ConstraintList constraints() {
        return constraints;
    }

    /** The off-allocation water that is to pass here. */
    public Grants grants() {
        return grants;
    }

    public double factor(int day, int owner) {
        return factors.of(day, owner);
    }

    /** The owners' factors, weighted by their orders or, if there are none, evenly. */
    public double factor(int day) {
        return owned ? weightedFactor(day) : factor(day, 0);
    }

    private double weightedFactor(int day) {
        double total = orders.total(day);
        double factor = 0;
        for (int owner = 0; owner < parts.owners(); owner++) {
            factor += total > 0
                    ? Parts.portion(factor(day, owner), orders.ofOwner(day, owner), total)
                    : factor(day, owner) * system.even().of(owner);
        }
        return Math.min(1, factor);
    }

    /** The factor of an order that owners hold in shares which add to 1. */
    public double factor(int day, Parts shares) {
        double factor = 0;
        for (int owner = 0; owner < parts.owners(); owner++) {
            factor += factor(day, owner) * shares.of(owner);
        }
        return Math.min(1, factor);
    }

    /** What will arrive of an order that is already on its way. */
    public double onItsWay(int day) {
        return orders.total(day) * factor(day);
    }

    public double onItsWay(int day, int owner) {
        return orders.ofOwner(day, owner) * factor(day, owner);
    }

    /** Today's flow, in ML. */
    public double flow() {
        return flow;
    }

    public double flow(int owner) {
        return owned ? parts.of(owner) : flow;
    }

    /** Each owner's part of today's flow, in a model with owners. An element fills these, and then sets the flow. */
    public Parts parts() {
        return parts;
    }

    /** Sets today's flow, and makes the owners' parts add up to it. */
    public void setFlow(double volume) {
        flow = volume;
        if (owned) {
            parts.scaleTo(volume, system.even());
        }
    }

    public void setFactor(int day, int owner, double factor) {
        factors.set(day, owner, factor);
    }

    /**
     * Sets an owner's factor at a structure, from the water that it lets through. Today that is at least the real flow,
     * but a real flow that is only late or thin does not lower it, since that is no constraint.
     */
    public void letThrough(int day, int owner, double volume) {
        double passed = day == today.day() ? Bounds.atLeast(flow(owner), volume) : volume;
        setFactor(day, owner, Tolerance.proportionMet(passed, orders.ofOwner(day, owner)));
    }

    /** The same, at a structure that gives all owners one factor. */
    public void letThrough(int day, double volume) {
        double factor =
                Tolerance.proportionMet(day == today.day() ? Math.max(flow, volume) : volume, orders.total(day));
        for (int owner = 0; owner < parts.owners(); owner++) {
            setFactor(day, owner, factor);
        }
    }

    public void copyFactors(Link above, int travelTime) {
        for (int day = today.day(); day <= above.firstDay(); day++) {
            for (int owner = 0; owner < parts.owners(); owner++) {
                setFactor(day + travelTime, owner, above.factor(day, owner));
            }
        }
    }

    /** Empties the day that has just entered the order period. */
    public void openDay() {
        orders.clear(lastDay());
    }

    public void persist(State state) {
        if (keepsOrders()) {
            orders.persist(state);
        }
        if (!sharesFactors) {
            factors.persist(state);
        }
        grants.persist(state, "grants");
    }
}
