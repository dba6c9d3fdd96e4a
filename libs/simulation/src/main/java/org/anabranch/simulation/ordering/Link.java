package org.anabranch.simulation.ordering;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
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
    private final Today today;
    private final OrderList orders;
    private final ConstraintList constraints;
    private final DayRing factors;
    private double flow;

    public Link(String from, OrderPeriod period, PriorityLevels levels, Today today) {
        this.from = from;
        this.period = period;
        this.today = today;
        // One day more than is in use, so that yesterday's list can still be read once today is open.
        orders = new OrderList(period.max() + 2, levels.count());
        constraints = new ConstraintList(period.days());
        factors = new DayRing(period.min() + 1, 1);
    }

    /** The name of the element above. */
    public String from() {
        return from;
    }

    public OrderPeriod period() {
        return period;
    }

    /** The earliest day that an order placed today can be delivered here. */
    public int firstDay() {
        return today.day() + period.min();
    }

    /** The last day of the order period. Off the regulated paths there is none, and this is before the first. */
    public int lastDay() {
        return today.day() + (period.regulated() ? period.max() : -1);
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

    /** For today and each day up to the first, the proportion of the order that has got past constraints so far. */
    public DayRing factors() {
        return factors;
    }

    /** What will arrive of an order that is already on its way. */
    public double onItsWay(int day) {
        return orders.total(day) * factors.get(day);
    }

    /** Today's flow, in ML. */
    public double flow() {
        return flow;
    }

    public void setFlow(double volume) {
        flow = volume;
    }

    /**
     * Sets a day's factor at a structure, from the water that it lets through. Today that is at least the real flow,
     * but a real flow that is only late or thin does not lower it, since that is no constraint.
     */
    public void setFactor(int day, double letThrough) {
        double volume = day == today.day() ? Math.max(flow, letThrough) : letThrough;
        factors.set(day, Tolerance.proportionMet(volume, orders.total(day)));
    }

    public void copyFactors(Link above, int travelTime) {
        for (int day = today.day(); day <= above.firstDay(); day++) {
            factors.set(day + travelTime, above.factors.get(day));
        }
    }

    /** Empties the day that has just entered the order period. */
    public void openDay() {
        orders.clear(today.day() + period.max());
    }

    public void persist(State state) {
        orders.persist(state);
        factors.persist(state, "factors");
    }
}
