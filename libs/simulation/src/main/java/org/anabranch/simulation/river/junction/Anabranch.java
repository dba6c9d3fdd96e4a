package org.anabranch.simulation.river.junction;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.network.Network;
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
    private final Fork fork;
    private final Arm main;
    private final Arm side;
    private final Link outlet;
    private final boolean firstIsSide;
    /** By day, in ML: what the confluence's rule would send up the side channel, and the draw that the supply allowed for. */
    private final DayRing preferred;

    private final DayRing allowedFor;
    private boolean overdrawn;

    /** One channel, from the fork's outlet to the confluence's inlet. */
    private static final class Arm {
        final Branch branch;
        final int index;
        final Link top;
        final int lag;
        /** By day of delivery, the order at its top less that at its bottom. It is not a number until it is first needed. */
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

        /** Until it has been measured, it allows only for what joins the channel anyway. */
        double draw(int day) {
            if (Double.isNaN(draws.get(day))) {
                int left = leavesOn(day);
                draws.set(
                        day,
                        Math.min(
                                0,
                                top.constraints().min(left)
                                        - branch.link.constraints().min(left + lag)));
            }
            return draws.get(day);
        }

        /** With no order at the bottom, losses do not show at the top, so then it learns only of users on the way. */
        void measure(int day) {
            int left = leavesOn(day);
            double above = top.orders().total(left);
            double below = branch.link.orders().total(left + lag);
            if (Tolerance.clearlyExceeds(below, 0)) {
                draws.set(day, above - below);
            } else if (Tolerance.clearlyExceeds(above, 0)) {
                draws.set(day, Math.max(above, draw(day)));
            }
        }

        /** What storages and inflows on the channel itself add to the room. */
        double addsToMax(int day) {
            return Math.max(0, branch.room.most - top.constraints().max(leavesOn(day)));
        }

        double addsToSteady(int day) {
            return Math.max(0, branch.steadyMax(day) - top.constraints().steadyMax(leavesOn(day)));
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
        preferred = new DayRing(days);
        allowedFor = new DayRing(days);
        fork.rejoin(main.index, side.index);
    }

    public void openDay() {
        main.draws.fill(Double.NaN);
        side.draws.fill(Double.NaN);
        overdrawn = false;
    }

    /** On a day that only the side channel is in time for, its room is what it can have without the river being raised. */
    void limitSide(int day) {
        if (main.branch.isInTimeFor(day) || !side.branch.isInTimeFor(day)) {
            return;
        }
        Fork.Rule rule = fork.rule();
        int left = side.leavesOn(day);
        double most = side.top.constraints().max(left);
        if (Tolerance.exceeds(most, rule.sideFlow(left, most, most))) {
            double total = Math.max(0, outlet.orders().total(day) + draw(day));
            Room room = side.branch.room;
            room.setRange(
                    room.anyway, room.least, Math.min(room.most, rule.sideFlow(left, total, total) - side.draw(day)));
        }
    }

    /** Holds the room below the confluence to the one supply. */
    void limit(int day) {
        int left = main.leavesOn(day);
        double others = fork.claimed(main.index, left);
        allowedFor.set(day, draw(day));
        double toMax = overdrawn ? -draw(day) : main.addsToMax(day) + side.addsToMax(day);
        double toSteady = overdrawn ? -draw(day) : main.addsToSteady(day) + side.addsToSteady(day);
        outlet.constraints()
                .limit(
                        day,
                        fork.supply().max(left) - others + toMax,
                        fork.supply().steadyMax(left) - others + toSteady,
                        outlet.constraints().capacity(day));
    }

    /** Corrects the first branch's part of an order that both are in time for. A limit on either channel still holds. */
    double fit(int day, double order, double toFirst) {
        preferred.set(day, firstIsSide ? toFirst : order - toFirst);
        double toSide = sidePart(day, order);
        Room mainRoom = main.branch.room;
        Room sideRoom = side.branch.room;
        double beyondMain = order - mainRoom.most;
        toSide = Bounds.between(Math.min(beyondMain, sideRoom.most), Math.max(beyondMain, sideRoom.most), toSide);
        return firstIsSide ? toSide : order - toSide;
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
        double total = Math.max(0, order + draw(day));
        double sent = fork.rule().sideFlow(side.leavesOn(day), total, preferred.get(day) + side.draw(day));
        return Bounds.between(0, order, sent - side.draw(day));
    }

    private double draw(int day) {
        return main.draw(day) + side.draw(day);
    }

    /** Measures the latest order pass, and tells whether another would divide the order differently. */
    public boolean measure() {
        boolean moves = false;
        for (int day = outlet.firstDay(); day <= outlet.lastDay(); day++) {
            double order = outlet.orders().total(day);
            double before = sidePart(day, order);
            main.measure(day);
            side.measure(day);
            moves |= side.branch.isInTimeFor(day) && Tolerance.differs(sidePart(day, order), before);
        }
        return moves;
    }

    /** Tells whether the room below must be worked out again, since the channels draw more than was allowed for. */
    public boolean revise() {
        boolean first = !overdrawn;
        overdrawn |= outlet.hasChoiceBelow() && fork.isOverdrawn();
        boolean changed = false;
        for (int day = outlet.firstDay(); overdrawn && day <= outlet.lastDay(); day++) {
            changed |= first || Tolerance.differs(draw(day), allowedFor.get(day));
        }
        return changed;
    }
}
