package org.anabranch.simulation.environment;

import java.util.function.IntToDoubleFunction;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.accounts.Payments;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/** One action's orders over the order period, and its paying for them. Volumes are in ML. */
final class Claim {
    private final Link inlet;
    private final int days;
    private final IntToDoubleFunction factors;
    private final @Nullable Payments payments;

    /** For each day of delivery: what the action needs, asks its accounts for, may spend, and orders. */
    private final DayRing requirement;

    private final DayRing asked;
    private final DayRing allowed;
    private final DayRing ordered;

    /** The most that it has asked for in any pass since rationing began. */
    private final DayRing wanted;

    /** The orders as they stood at the end of yesterday's ordering. */
    private final DayRing listed;

    private double residual;
    private double volumeOrdered;

    Claim(Link inlet, IntToDoubleFunction factors, @Nullable Payments payments) {
        this.factors = factors;
        this.inlet = inlet;
        this.payments = payments;
        days = inlet.period().days();
        requirement = new DayRing(days);
        asked = new DayRing(days);
        allowed = new DayRing(days);
        ordered = new DayRing(days);
        wanted = new DayRing(days);
        listed = new DayRing(days);
    }

    int daysListed() {
        return days;
    }

    void openDay() {
        listed.set(inlet.firstDay() + days - 1, 0);
        for (int ahead = 0; ahead < days; ahead++) {
            wanted.set(inlet.firstDay() + ahead, 0);
        }
        allowUpTo(Double.POSITIVE_INFINITY);
    }

    double requirement(int day) {
        return requirement.get(day);
    }

    void require(int day, double flow) {
        requirement.set(day, flow);
    }

    double listedEarlier(int day) {
        return listed.get(day);
    }

    /** Whether it has listed orders, of which far storages may have released a part, that are yet to be paid for. */
    boolean hasListedOrders() {
        for (int ahead = 0; ahead < days; ahead++) {
            if (listed.get(inlet.firstDay() + ahead) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Orders a volume as far as it is allowed to, and returns that much. {@code free} of it is not charged for. */
    double order(int day, double volume, double free) {
        asked.set(day, Math.max(0, volume - free));
        ordered.set(day, asked.get(day) <= allowed.get(day) ? volume : free + allowed.get(day));
        return ordered.get(day);
    }

    void allowUpTo(double volume) {
        for (int ahead = 0; ahead < days; ahead++) {
            allowed.set(inlet.firstDay() + ahead, volume);
        }
    }

    /** Sets aside what it has already listed, since far storages may have released it. */
    void reserveListed(Budget budget) {
        for (int day = inlet.firstDay(); payments != null && day < inlet.firstDay() + days; day++) {
            payments.reserve(listed.get(day), budget);
        }
    }

    /** Takes note of what it asked for in the latest pass. */
    void noteAsking() {
        for (int day = inlet.firstDay(); day < inlet.firstDay() + days; day++) {
            wanted.set(day, Math.max(wanted.get(day), asked.get(day)));
        }
    }

    /** Allows it as much of what it wants for one day as the budget covers, and tells whether that is all of it. */
    boolean allowFrom(Budget budget, int ahead) {
        if (payments == null || ahead >= days) {
            return true;
        }
        int day = inlet.firstDay() + ahead;
        allowed.set(day, payments.reserve(wanted.get(day), budget));
        return allowed.get(day) >= wanted.get(day);
    }

    /** Makes the latest pass final, and pays for the first day of the order period. */
    void confirm(Budget budget) {
        int firstDay = inlet.firstDay();
        for (int day = firstDay; day < firstDay + days; day++) {
            listed.set(day, ordered.get(day));
        }
        volumeOrdered = ordered.get(firstDay);
        if (payments != null) {
            payments.pay(Math.min(asked.get(firstDay), allowed.get(firstDay)), budget);
        }
    }

    void settle(double delivered) {
        if (payments != null) {
            payments.settle(delivered, factors, 0);
        }
    }

    void setResidual(double volume) {
        residual = volume;
    }

    double volumeOrdered() {
        return volumeOrdered;
    }

    void addRecorders(ActionSite site) {
        site.recorders(Stage.ORDERS).add("residualRequirement", Unit.FLOW, () -> residual);
        site.recorders(Stage.ORDERS).addStandard("volumeOrdered", Unit.FLOW, () -> ordered.get(inlet.firstDay()));
        site.recorders(Stage.SETTLED).add("charged", Unit.VOLUME, () -> payments == null ? 0 : payments.chargedToday());
    }

    void persist(State state) {
        listed.persist(state, "listed");
        if (payments != null) {
            payments.persist(state);
        }
    }
}
