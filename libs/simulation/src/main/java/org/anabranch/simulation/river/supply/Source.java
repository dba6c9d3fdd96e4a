package org.anabranch.simulation.river.supply;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Room;
import org.anabranch.simulation.time.DayRing;

/** One supply point of a water user, and the part of the demand that it is given for each day. Volumes are in ML. */
final class Source implements Customer {
    final SupplyPoint point;
    final OrderBook orders;
    final Pump pump;
    final DayRing assigned;
    /** What the river can bring it. That is without limit until an order pass has shown otherwise. */
    final DayRing inRiver;

    private final WaterUser user;
    private final Room room;

    Source(SupplyPoint point, WaterUser user, int days) {
        this.point = point;
        this.user = user;
        orders = point.orders;
        pump = point.pump;
        assigned = new DayRing(days);
        inRiver = new DayRing(days);
        room = new Room(point.inlet);
        orders.customer = this;
    }

    @Override
    public double demand(int day) {
        return assigned.get(day);
    }

    @Override
    public double plansBeyond(double lastOrder) {
        return user.lastDay() > point.inlet.lastDay() ? assigned.get(user.lastDay()) : lastOrder;
    }

    @Override
    public double accept(double volume) {
        return user.accept(volume);
    }

    @Override
    public double recredit(int day) {
        return user.recredit(day);
    }

    /** Whether it takes from the river, and can still be given a part for a day so far ahead. */
    boolean isOpen(int daysAhead) {
        return !pump.groundwater && daysAhead >= orders.period.min();
    }

    /** What it can be counted on for. One that cannot order is counted on for the flow that it had yesterday. */
    double dependable(int day) {
        return orders.placesOrders ? inRiver.get(day) : pump.latestFlow();
    }

    /** Reads the latest constraints up to a day, and leaves room for the orders from below if those can be trusted. */
    void lookAtRiver(int lastDay, boolean allowForOrdersBelow) {
        if (!orders.placesOrders) {
            return;
        }
        Link outlet = point.outlet;
        room.open(user.allInTime());
        for (int day = outlet.firstDay(); day <= lastDay; day++) {
            room.lookAt(day);
            double below = Math.max(
                    pump.threshold.on(day), allowForOrdersBelow ? tiedBelow(Math.min(day, outlet.lastDay())) : 0);
            inRiver.set(day, Math.max(0, room.most - below) / (1 + orders.overOrder.on(day)));
            room.draw(day, below + assigned.get(day));
        }
    }

    /** Orders from below that have another source will give way, unless they already exceed what they were offered. */
    private double tiedBelow(int day) {
        Link outlet = point.outlet;
        double order = outlet.orders().total(day);
        return outlet.hasChoiceBelow()
                        && !Tolerance.clearlyExceeds(order, outlet.constraints().max(day))
                ? 0
                : order;
    }
}
