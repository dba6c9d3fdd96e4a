package org.anabranch.simulation.environment;

import java.util.function.IntToDoubleFunction;
import org.anabranch.simulation.accounts.Earmarks;
import org.anabranch.simulation.accounts.Funding;
import org.anabranch.simulation.accounts.Payments;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.time.Today;
import org.jspecify.annotations.Nullable;

/**
 * An action's orders on their way, and what they cost it. Volumes are in ML.
 *
 * <p>All that reaches a node passes on, so it serves the orders from below first, and then each action's in turn. A shortfall
 * therefore comes off the last order, and no water is paid for twice.
 */
final class Bill {
    private final Today today;
    private final Arrivals arrivals;
    private final IntToDoubleFunction released = this::proportionReleased;
    private final @Nullable Payments payments;

    /** By day of delivery: the order, the part of it that is charged for, and the charged parts of the actions after it. */
    private final DayRing placed;

    private final DayRing charged;
    private final DayRing after;

    Bill(ActionSite site, @Nullable Funding funding) {
        int orderTime = site.inlet().period().min();
        today = site.scope().today();
        arrivals = site.arrivals();
        payments = funding == null
                ? null
                : new Payments(funding, true, orderTime, site.management().ledger(), site.scope());
        placed = new DayRing(orderTime + 1);
        charged = new DayRing(orderTime + 1);
        after = new DayRing(orderTime + 1);
        site.recorders(Stage.SETTLED).add("charged", Unit.VOLUME, () -> payments == null ? 0 : payments.chargedToday());
    }

    /** Enters the order for the first day of the order period. */
    void enter(int day, double order, double toCharge, double chargedAfter) {
        placed.set(day, order);
        charged.set(day, toCharge);
        after.set(day, chargedAfter);
    }

    void pay(Earmarks earmarks) {
        if (payments != null) {
            payments.pay(earmarks);
        }
    }

    void settle() {
        if (payments != null) {
            payments.settle(proportionLeft(today.day(), arrivals.lackingToday()), released, 0);
        }
    }

    private double proportionReleased(int day) {
        return proportionLeft(day, arrivals.heldBack(day));
    }

    private double proportionLeft(int day, double lacking) {
        return Tolerance.proportionMet(charged.get(day) + after.get(day) - lacking, charged.get(day));
    }

    double placedFor(int day) {
        return placed.get(day);
    }

    double costOfToday() {
        return payments == null ? 0 : payments.costOfToday();
    }

    /** A snapshot of format 1 has only what was paid, so its orders are taken to have been that much. */
    void persist(State state) {
        if (payments != null) {
            payments.persist(state);
            for (int day = today.day(); state.isOlderThan(2) && day <= arrivals.lastDay(); day++) {
                enter(day, payments.paidFor(day), payments.paidFor(day), 0);
            }
        }
        placed.persist(state.since(2), "placed");
        charged.persist(state.since(2), "charged");
        after.persist(state.since(2), "after");
    }
}
