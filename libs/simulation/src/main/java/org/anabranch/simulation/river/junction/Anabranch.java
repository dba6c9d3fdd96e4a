package org.anabranch.simulation.river.junction;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.network.Network;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Room;
import org.anabranch.simulation.river.Fork;
import org.anabranch.simulation.time.DayRing;

/**
 * Two channels that leave one fork and meet again. They are no choice of sources: both draw on one supply, and the fork
 * may not be free to divide it. So their confluence orders down the side channel only what the fork would send that way.
 *
 * <p>That depends on what each channel loses and gains on the way, which is measured from each order pass for the next.
 */
public final class Anabranch {
    /** The part of a correction by the main channel that may come down the side channel too. At 1 it would never die away. */
    private static final double MOST_ECHO = 0.7;

    private final Fork fork;
    private final Arm main;
    private final Arm side;
    /** The same two, by their travel times. */
    private final Arm quicker;

    private final Arm slower;
    private final Link outlet;
    private final boolean firstIsSide;
    /** By day, in ML: what the confluence's rule would send up the side channel, and the draw that the supply allowed for. */
    private final DayRing preferred;

    private final DayRing allowedFor;
    private boolean revised;

    /** One channel, from the fork's outlet to the confluence's inlet. */
    private static final class Arm {
        final Branch branch;
        final int index;
        final Link top;
        final int lag;
        /** By day of delivery, the order at its top less that at its bottom. It starts each day from yesterday's orders. */
        final DayRing draws;

        Arm(Branch branch, Fork fork, int index, int days) {
            this.branch = branch;
            this.index = index;
            top = fork.outlet(index);
            lag = branch.link.period().max() - top.period().max();
            draws = new DayRing(days);
        }

        /** The day on which a delivery leaves the fork, or the nearest that is listed there. */
        int leavesOn(int day) {
            return Math.max(top.firstDay(), Math.min(top.lastDay(), day - lag));
        }

        /** What will reach its bottom without passing the fork. */
        double joining(int day) {
            int left = leavesOn(day);
            return Math.max(
                    0,
                    branch.link.constraints().min(left + lag)
                            - top.constraints().min(left));
        }

        /** Until an order shows otherwise, it allows only for what joins the channel anyway. */
        double draw(int day) {
            if (Double.isNaN(draws.get(day))) {
                draws.set(day, -joining(day));
                measure(day, Math.min(leavesOn(day), top.lastDay() - 1));
            }
            return draws.get(day);
        }

        /** With no order at the bottom, losses do not show at the top, so then it learns only of users on the way. */
        void measure(int day, int left) {
            double above = top.orders().total(left);
            double below = branch.link.orders().total(left + lag);
            if (Tolerance.exceeds(below, 0)) {
                draws.set(day, above - below);
            } else if (Tolerance.exceeds(above, 0)) {
                draws.set(day, Math.max(above, draw(day)));
            }
        }

        /** What the channel adds to a figure on the way down: its own storages and inflows, or else less its draw. */
        double adds(int day, double atTop, double atBottom) {
            return Tolerance.clearlyExceeds(atBottom, atTop) ? Math.max(atBottom - atTop, -draw(day)) : -draw(day);
        }

        double addsToMax(int day) {
            return adds(day, top.constraints().max(leavesOn(day)), branch.room.most);
        }

        double addsToSteady(int day) {
            return adds(day, top.constraints().steadyMax(leavesOn(day)), branch.steadyMax(day));
        }
    }

    Anabranch(Fork fork, Network.Loop loop, Branch first, Branch second, Link outlet) {
        this.fork = fork;
        this.outlet = outlet;
        int days = outlet.period().days();
        firstIsSide = loop.firstOutlet() > loop.secondOutlet();
        Arm firstArm = new Arm(first, fork, loop.firstOutlet(), days);
        Arm secondArm = new Arm(second, fork, loop.secondOutlet(), days);
        main = firstIsSide ? secondArm : firstArm;
        side = firstIsSide ? firstArm : secondArm;
        quicker = main.branch.link.period().min() <= side.branch.link.period().min() ? main : side;
        slower = quicker == main ? side : main;
        preferred = new DayRing(days);
        allowedFor = new DayRing(days);
        fork.rejoin(main.index, side.index);
    }

    public void openDay() {
        main.draws.fill(Double.NaN);
        side.draws.fill(Double.NaN);
        revised = false;
    }

    /**
     * Corrects the quicker channel's range for a day that the other is too far away for. It gets at least what the other's
     * order for a later day forces down it. A side channel gets no more than the table gives it at the flow ordered.
     */
    void limitQuicker(int day) {
        if (slower.branch.isInTimeFor(day)) {
            return;
        }
        Room room = quicker.branch.room;
        int left = quicker.leavesOn(day);
        double open = quicker.top.constraints().max(left);
        double most = room.most;
        if (quicker == side && Tolerance.clearlyExceeds(open, fork.rule().sideFlow(left, open, open))) {
            double total = Math.max(0, outlet.orders().total(day) + draw(day));
            most = Math.min(most, fork.rule().sideFlow(left, total, total) - side.draw(day));
        }
        room.setRange(room.anyway, Bounds.between(room.least, room.most, forced(day)), most);
    }

    private double forced(int day) {
        if (slower.branch.isInTimeFor(day)) {
            return 0;
        }
        int left = quicker.leavesOn(day);
        double forced = fork.rule().forcedBy(slower.index, left, fork.standingOrder(slower.index, left));
        return Tolerance.clearlyExceeds(forced, 0) ? Math.max(0, forced - quicker.draw(day)) : 0;
    }

    /** Holds the range below the confluence to the one supply, so that none of its water is counted on both channels. */
    void limit(int day) {
        int left = main.leavesOn(day);
        ConstraintList supply = fork.supply();
        ConstraintList below = outlet.constraints();
        double others = fork.claimed(main.index, left);
        allowedFor.set(day, draw(day));
        double inTransit = slower.branch.isInTimeFor(day) ? 0 : slower.branch.coming(day);
        int leaves = quicker.leavesOn(day);
        double steadyMin = Bounds.between(inTransit, below.steadyMin(day), supply.steadyMin(leaves) - draw(day));
        double fromFork = day - quicker.lag > leaves ? supply.steadyMin(leaves) : supply.min(leaves);
        double min = Bounds.atMost(below.min(day), Math.max(inTransit + forced(day), fromFork - draw(day)));
        below.setRange(day, Math.min(below.anyway(day), min), min, below.max(day));
        below.setOutlook(day, steadyMin, below.steadyMax(day), below.capacity(day));
        below.limit(
                day,
                supply.max(left) - others + main.addsToMax(day) + side.addsToMax(day),
                supply.steadyMax(left) - others + main.addsToSteady(day) + side.addsToSteady(day),
                below.capacity(day));
    }

    /**
     * The first branch's part of an order that both are in time for. Each channel gets what joins it anyway. The rest goes
     * by the confluence's rule, or with none by the main channel, as far as the fork and any limit on a channel allow.
     */
    double firstPart(int day, double order, Preference preference) {
        double firstShare = preference.statedShare(day, firstIsSide ? 0 : 1);
        double rest = Math.max(0, order - main.joining(day) - side.joining(day));
        preferred.set(day, Math.min(order, side.joining(day)) + rest * (firstIsSide ? firstShare : 1 - firstShare));
        double toSide = withoutRisingEarly(day, order, sidePart(day, order));
        Room sideRoom = side.branch.room;
        double beyondMain = beyondMain(day, order);
        toSide = Bounds.between(Math.min(beyondMain, sideRoom.most), Math.max(beyondMain, sideRoom.most), toSide);
        return firstIsSide ? toSide : order - toSide;
    }

    /** What the main channel cannot bring. The river is raised to send that aside only for a limit on the channel, not on its supply. */
    private double beyondMain(int day, double order) {
        double beyond = order - main.branch.room.most;
        boolean supplyIsShort = Tolerance.clearlyExceeds(
                order + main.draw(day), main.top.constraints().max(main.leavesOn(day)));
        return supplyIsShort ? Math.min(beyond, sidePart(day, order, beyond)) : beyond;
    }

    /**
     * A slow side channel that is not preferred is counted on only for what the main channel's order sends it. Raising the
     * river early for it would waste the main channel's part. The main channel makes up the rest later, unless each such
     * correction would send so much the slow way that the releases swing.
     */
    private double withoutRisingEarly(int day, double order, double toSide) {
        if (side.lag <= main.lag) {
            return toSide;
        }
        int left = side.leavesOn(day);
        double echo = sentAside(left, day, order) - sentAside(left, day, order - toSide);
        if (echo > MOST_ECHO * toSide) {
            return toSide;
        }
        int arrives = left + main.lag;
        double sent = sentAside(left, arrives, main.branch.link.orders().total(arrives)) - side.draw(day);
        return Math.min(toSide, Math.max(preferred.get(day), sent));
    }

    /** What the fork must send down the side channel to meet an order at the bottom of the main one. */
    private double sentAside(int left, int arrives, double order) {
        return fork.rule().forcedBy(main.index, left, Math.max(0, order + main.draw(arrives)));
    }

    /** Cuts what a branch is asked for when the other is too far away. The river is not raised just to start the side channel. */
    double fitAlone(Branch branch, int day, double order, double asked) {
        if (branch == main.branch) {
            return asked;
        }
        preferred.set(day, asked);
        return Math.min(asked, sidePart(day, order));
    }

    private double sidePart(int day, double order) {
        return sidePart(day, order, preferred.get(day));
    }

    private double sidePart(int day, double order, double wanted) {
        double total = Math.max(0, order + draw(day));
        double sent = fork.rule().sideFlow(side.leavesOn(day), total, wanted + side.draw(day));
        return Bounds.between(0, order, sent - side.draw(day));
    }

    private double draw(int day) {
        return main.draw(day) + side.draw(day);
    }

    private double size(int day) {
        return outlet.orders().total(day) + Math.abs(main.draw(day)) + Math.abs(side.draw(day));
    }

    /** Measures the latest order pass, and tells whether another would divide the order differently. */
    public boolean measure() {
        boolean moves = false;
        for (int day = outlet.firstDay(); day <= outlet.lastDay(); day++) {
            double order = outlet.orders().total(day);
            double before = sidePart(day, order);
            main.measure(day, main.leavesOn(day));
            side.measure(day, side.leavesOn(day));
            moves |= side.branch.isInTimeFor(day) && Tolerance.differs(sidePart(day, order), before, size(day));
        }
        return moves;
    }

    /** Tells whether the room below must be worked out again, since the channels draw more than was allowed for. */
    public boolean revise() {
        revised |= outlet.hasChoiceBelow() && fork.isOverdrawn();
        boolean changed = false;
        for (int day = outlet.firstDay(); revised && day <= outlet.lastDay(); day++) {
            changed |= Tolerance.differs(draw(day), allowedFor.get(day), size(day));
        }
        return changed;
    }
}
