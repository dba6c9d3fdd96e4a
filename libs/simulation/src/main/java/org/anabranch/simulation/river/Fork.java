package org.anabranch.simulation.river;

import java.util.List;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.time.DayRing;

/**
 * Outlets that draw on one supply: those of a splitter, or of a storage. An outlet whose orders have another source is offered
 * only what the others' standing orders leave. If together they still order too much, the passes are run again.
 */
public final class Fork {
    private final ConstraintList supply;
    private final Link[] outlets;
    private final Rule rule;
    /** By outlet and day, in ML: what it must leave for the others, and what their orders send down it beyond its own. */
    private final DayRing[] claimed;

    private final DayRing[] forced;
    /** For each outlet, one that it meets again, or -1. Their confluence sees that the two fit the supply together. */
    private final int[] meets;

    private Yielding yielding = Yielding.TO_THOSE_WITHOUT_CHOICE;
    private boolean revised;

    /** Whose orders an outlet with a choice gives way to. Each step is taken only if the one before was not enough. */
    private enum Yielding {
        TO_THOSE_WITHOUT_CHOICE,
        TO_EARLIER_OUTLETS,
        TO_ALL
    }

    /** How the structure divides its water. */
    public interface Rule {
        /** What would leave by an outlet on a day, if all that has been ordered arrived. */
        double flowAtOrders(int outlet, int day);

        /** The nearest to a wanted flow that it can send down the later of two outlets, while it passes a total. */
        default double sideFlow(int day, double total, double wanted) {
            return wanted;
        }

        /** What it cannot help sending the other way, to meet one outlet's order. */
        default double forcedBy(int outlet, int day, double order) {
            return 0;
        }
    }

    /** An element that is a fork. */
    public interface Structure {
        Fork fork();
    }

    public Fork(ConstraintList supply, List<Link> outlets, Rule rule) {
        this.supply = supply;
        this.outlets = outlets.toArray(Link[]::new);
        this.rule = rule;
        claimed =
                outlets.stream().map(link -> new DayRing(link.period().days())).toArray(DayRing[]::new);
        forced = outlets.stream().map(link -> new DayRing(link.period().days())).toArray(DayRing[]::new);
        meets = outlets.stream().mapToInt(link -> -1).toArray();
    }

    public ConstraintList supply() {
        return supply;
    }

    public Rule rule() {
        return rule;
    }

    public Link outlet(int index) {
        return outlets[index];
    }

    public void rejoin(int first, int second) {
        meets[first] = second;
        meets[second] = first;
    }

    public boolean rejoins(int outlet) {
        return meets[outlet] >= 0;
    }

    /** Whether any order that it supplies could go elsewhere. */
    public boolean isContested() {
        return outlets.length > 1 && Stream.of(outlets).anyMatch(Link::hasChoiceBelow);
    }

    public void openDay() {
        for (int i = 0; revised && i < outlets.length; i++) {
            forced[i].fill(0);
        }
        yielding = Yielding.TO_THOSE_WITHOUT_CHOICE;
        revised = false;
    }

    /** Corrects a day's ranges, each of which was set as if its outlet were the only one. */
    public void share(int day) {
        for (int i = 0; outlets.length > 1 && i < outlets.length; i++) {
            if (outlets[i].hasChoiceBelow()) {
                if (!revised) {
                    claimed[i].set(day, claims(i, day));
                }
                giveWay(i, day);
            }
        }
    }

    private void giveWay(int i, int day) {
        ConstraintList range = outlets[i].constraints();
        double left = supply.max(day) - claimed(i, day);
        double least = Bounds.between(Math.min(range.min(day), left), range.max(day), forced[i].get(day));
        range.setRange(day, range.anyway(day), least, range.max(day));
        range.setOutlook(
                day,
                Math.max(range.steadyMin(day), Math.min(least, forced[i].get(day))),
                range.steadyMax(day),
                range.capacity(day));
        range.limit(day, left, supply.steadyMax(day) - claimed(i, day), range.capacity(day));
    }

    /** An outlet's order as far as the constraint pass can know it. Once the passes are run again, that is today's. */
    public double standingOrder(int outlet, int day) {
        return revised ? outlets[outlet].orders().total(day) : outlets[outlet].standingOrder(day);
    }

    /** What an outlet must leave for the others on a day. */
    public double claimed(int outlet, int day) {
        return claimed[outlet].get(day);
    }

    /** Whether several outlets have ordered more between them than the supply can give, or keep up. */
    public boolean isOverdrawn() {
        for (int day = outlets[0].firstDay(); day <= outlets[0].lastDay(); day++) {
            double drawn = 0;
            int drawing = 0;
            for (int i = 0; i < outlets.length; i++) {
                double flow = rule.flowAtOrders(i, day);
                drawn += flow;
                drawing += Tolerance.exceeds(flow, 0) ? 1 : 0;
            }
            if (drawing > 1
                    && Tolerance.clearlyExceeds(
                            drawn, Bounds.between(supply.min(day), supply.max(day), supply.steadyMax(day)))) {
                return true;
            }
        }
        return false;
    }

    /** Whether an outlet with a choice would get more than it has ordered or been told of. */
    public boolean forcesWater() {
        for (int day = outlets[0].firstDay(); day <= outlets[0].lastDay(); day++) {
            for (int i = 0; i < outlets.length; i++) {
                if (Tolerance.clearlyExceeds(
                        unordered(i, day), outlets[i].constraints().min(day))) {
                    return true;
                }
            }
        }
        return false;
    }

    private double unordered(int outlet, int day) {
        double flow = outlets[outlet].hasChoiceBelow() && !rejoins(outlet) ? rule.flowAtOrders(outlet, day) : 0;
        return Tolerance.clearlyExceeds(flow, outlets[outlet].orders().total(day)) ? flow : 0;
    }

    /** Notes the orders of the latest pass, and tells whether the ranges would change for them. */
    public boolean revise() {
        revised = true;
        boolean changed = noteOrders();
        while (!changed && yielding != Yielding.TO_ALL && isOverdrawn()) {
            yielding = yielding == Yielding.TO_THOSE_WITHOUT_CHOICE ? Yielding.TO_EARLIER_OUTLETS : Yielding.TO_ALL;
            changed = noteOrders();
        }
        return changed;
    }

    private boolean noteOrders() {
        boolean changed = false;
        for (int day = outlets[0].firstDay(); day <= outlets[0].lastDay(); day++) {
            double ordered = 0;
            for (Link outlet : outlets) {
                ordered += outlet.orders().total(day);
            }
            for (int i = 0; i < outlets.length; i++) {
                double others = claims(i, day);
                double least = Math.max(forced[i].get(day), unordered(i, day));
                changed |= Tolerance.differs(others, claimed(i, day), ordered)
                        || Tolerance.differs(least, forced[i].get(day), ordered);
                claimed[i].set(day, others);
                forced[i].set(day, least);
            }
        }
        return changed;
    }

    /** The orders that an outlet gives way to, as far as they can get through. */
    private double claims(int outlet, int day) {
        double total = 0;
        for (int other = 0; other < outlets.length; other++) {
            total += yields(outlet, other)
                    ? Math.min(
                            standingOrder(other, day),
                            outlets[other].constraints().capacity(day))
                    : 0;
        }
        return total;
    }

    private boolean yields(int outlet, int other) {
        if (other == outlet || other == meets[outlet] || !outlets[outlet].hasChoiceBelow()) {
            return false;
        }
        return !outlets[other].hasChoiceBelow()
                || yielding == Yielding.TO_ALL
                || (yielding == Yielding.TO_EARLIER_OUTLETS && other < outlet);
    }
}
