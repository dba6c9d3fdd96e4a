package org.anabranch.simulation.river.junction;

import org.anabranch.simulation.ordering.Link;

/** Divides a confluence's order between its branches. Each day of a plan is taken in turn, once they have looked at it. */
class OrderSplit {
    final Branch first;
    final Branch second;
    final Link outlet;
    final Preference preference;

    OrderSplit(Branch first, Branch second, Link outlet, Preference preference) {
        this.first = first;
        this.second = second;
        this.outlet = outlet;
        this.preference = preference;
    }

    /** For a day on which both are in time. */
    double firstPart(int day, double order) {
        return preference.firstPart(day, order, first.room, second.room);
    }

    void place(int day, double toFirst, double toSecond) {
        if (first.lists(day)) {
            first.link.orders().copyScaled(day, outlet.orders(), day, toFirst);
        }
        if (second.lists(day)) {
            second.link.orders().copyScaled(day, outlet.orders(), day, toSecond);
        }
    }
}
