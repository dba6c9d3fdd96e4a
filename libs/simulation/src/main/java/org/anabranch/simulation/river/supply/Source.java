package org.anabranch.simulation.river.supply;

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
        room.open();
        for (int day = outlet.firstDay(); day <= lastDay; day++) {
            room.lookAt(day);
            double below = Math.max(
                    pump.threshold.on(day),
                    allowForOrdersBelow ? outlet.orders().total(Math.min(day, outlet.lastDay())) : 0);
            inRiver.set(day, Math.max(0, room.most - below) / (1 + orders.overOrder.on(day)));
            room.draw(below + assigned.get(day));
        }
    }
}
