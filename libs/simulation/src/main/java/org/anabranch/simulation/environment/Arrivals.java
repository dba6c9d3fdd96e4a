package org.anabranch.simulation.environment;

import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.time.Today;

/** How far the water that reaches a node falls short of the orders there, in ML. Only its own owners' shortfalls count. */
record Arrivals(Link inlet, Shares shares, Today today) {
    /** The last day whose water has been released. */
    int lastDay() {
        return inlet.firstDay();
    }

    /** What a constraint has held back of the orders for a day. */
    double heldBack(int day) {
        if (inlet.factor(day) >= 1) {
            return 0;
        }
        double own = 0;
        for (int owner = 0; owner < inlet.system().owners(); owner++) {
            own += shares.today().of(owner) > 0 ? inlet.orders().ofOwner(day, owner) - inlet.onItsWay(day, owner) : 0;
        }
        return Math.min(own, inlet.orders().total(day) - inlet.onItsWay(day));
    }

    /** What routing brings on other days passes here all the same. Other water that fills in for a constraint is not theirs. */
    double lackingToday() {
        double own = 0;
        for (int owner = 0; owner < inlet.system().owners(); owner++) {
            own += shares.today().of(owner) > 0
                    ? Math.max(0, inlet.orders().ofOwner(today.day(), owner) - inlet.flow(owner))
                    : 0;
        }
        double lacking = Math.min(own, inlet.orderDue() - inlet.flow());
        double onOtherDays = Math.max(0, -inlet.transit().strayed());
        return Math.max(heldBack(today.day()), lacking - onOtherDays);
    }
}
