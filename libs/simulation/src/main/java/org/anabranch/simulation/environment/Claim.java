package org.anabranch.simulation.environment;

import java.util.stream.IntStream;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.accounts.Earmarks;
import org.anabranch.simulation.accounts.Funding;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/** One action's orders over the order period, and the water that is set aside for them. Volumes are in ML. */
final class Claim {
    private final Link inlet;
    private final int days;
    private final Bill bill;
    private final @Nullable Earmarks earmarks;

    /** For each day of delivery: what the action needs, asks its accounts for, may spend, and orders. */
    private final DayRing requirement;

    private final DayRing asked;
    private final DayRing allowed;
    private final DayRing ordered;

    /** The most that it has asked for in any pass since rationing began. */
    private final DayRing wanted;

    /** The orders as they stood at the end of yesterday's ordering. */
    private final DayRing listed;

    /** The part of those that is to be paid for, and as much of that as its accounts still hold. */
    private final DayRing owed;

    private final DayRing kept;

    private double residual;
    private double chargedAfter;

    Claim(ActionSite site, Bill bill, @Nullable Funding funding) {
        this.bill = bill;
        inlet = site.inlet();
        days = inlet.period().days();
        earmarks = funding == null ? null : new Earmarks(funding, days);
        requirement = new DayRing(days);
        asked = new DayRing(days);
        allowed = new DayRing(days);
        ordered = new DayRing(days);
        wanted = new DayRing(days);
        listed = new DayRing(days);
        owed = new DayRing(days);
        kept = new DayRing(days);
        site.recorders(Stage.ORDERS).add("residualRequirement", Unit.FLOW, () -> residual);
        site.recorders(Stage.ORDERS).addStandard("volumeOrdered", Unit.FLOW, () -> ordered.get(inlet.firstDay()));
    }

    int daysListed() {
        return days;
    }

    void openDay() {
        listed.set(inlet.firstDay() + days - 1, 0);
        owed.set(inlet.firstDay() + days - 1, 0);
        kept.fill(0);
        if (earmarks != null) {
            earmarks.openDay(inlet.firstDay() + days - 1);
        }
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

    double owed(int day) {
        return owed.get(day);
    }

    /** Whether it has listed orders, of which far storages may have released a part, that are yet to be paid for. */
    boolean hasListedOrders() {
        return lastListedDay() >= inlet.firstDay();
    }

    /** The day before the order period, if there are none. */
    int lastListedDay() {
        int day = inlet.firstDay() + days - 1;
        while (day >= inlet.firstDay() && listed.get(day) == 0) {
            day--;
        }
        return day;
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
        for (int day = inlet.firstDay(); earmarks != null && day < inlet.firstDay() + days; day++) {
            earmarks.setAside(day, budget);
        }
    }

    /** Keeps for it what it listed earlier for one day, and allows it no more for now. */
    void keepListed(Budget budget, int ahead) {
        if (earmarks != null && ahead < days) {
            int day = inlet.firstDay() + ahead;
            kept.set(day, earmarks.keep(day, budget));
            allowed.set(day, kept.get(day));
        }
    }

    /** Takes note of what it asked for in the latest pass, and tells whether that was more than before. */
    boolean noteAsking() {
        boolean more = false;
        for (int day = inlet.firstDay(); day < inlet.firstDay() + days; day++) {
            more |= Tolerance.clearlyExceeds(asked.get(day), wanted.get(day));
            wanted.set(day, Math.max(wanted.get(day), asked.get(day)));
        }
        return more;
    }

    /** Allows it as much of what it wants for one day as the budget covers, and tells whether that is all of it. */
    boolean allowFrom(Budget budget, int ahead) {
        if (earmarks == null || ahead >= days) {
            return true;
        }
        int day = inlet.firstDay() + ahead;
        double more = Math.max(0, wanted.get(day) - kept.get(day));
        double covered = earmarks.add(day, more, budget);
        allowed.set(day, covered >= more ? Math.max(wanted.get(day), kept.get(day)) : kept.get(day) + covered);
        return covered >= more;
    }

    /** Makes the latest pass final, and pays for the first day of the order period. */
    void confirm() {
        int firstDay = inlet.firstDay();
        for (int day = firstDay; day < firstDay + days; day++) {
            listed.set(day, ordered.get(day));
            owed.set(day, toCharge(day));
            if (earmarks != null) {
                earmarks.confirm(day, toCharge(day));
            }
        }
        bill.enter(firstDay, ordered.get(firstDay), toCharge(firstDay), chargedAfter);
        if (earmarks != null) {
            bill.pay(earmarks);
        }
    }

    /** The part of a day's order, in the latest pass, that is not free. */
    double toCharge(int day) {
        return Math.min(asked.get(day), allowed.get(day));
    }

    /** Notes how much the actions after it at its node are charged for on the first day of the order period. */
    void setChargedAfter(double volume) {
        chargedAfter = volume;
    }

    void setResidual(double volume) {
        residual = volume;
    }

    /** Whether its accounts cut the order that it has just placed. */
    boolean wasCut() {
        return Tolerance.exceeds(asked.get(inlet.firstDay()), allowed.get(inlet.firstDay()));
    }

    void persist(State state) {
        listed.persist(state, "listed");
        if (state.isOlderThan(2)) {
            IntStream.range(0, DayRing.sizeFor(days)).forEach(slot -> owed.set(slot, listed.get(slot)));
        } else {
            owed.persist(state, "owed");
        }
        if (earmarks != null) {
            earmarks.persist(state.since(2));
        }
    }
}
