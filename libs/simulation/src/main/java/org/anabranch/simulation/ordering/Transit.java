package org.anabranch.simulation.ordering;

import static java.util.Objects.requireNonNull;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.state.Roll;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/**
 * The water that is expected at one point, in ML, on the days that are too near to order for. A day is entered when its
 * water leaves the nearest storage, and then stands.
 */
public final class Transit {
    private final DayRing anyway;
    private final DayRing coming;
    /** The proportion of the order that is coming. */
    final DayRing factor;
    /** In a model with owners, the same for each one's order. */
    private final @Nullable PartsRing factors;

    /** The number of the element that cut the order, on a day whose factor is below 1. */
    final DayRing cutBy;

    private double late;
    private double strayed;

    Transit(int days, OwnershipSystem system) {
        anyway = new DayRing(days);
        coming = new DayRing(days);
        factor = new DayRing(days);
        factor.fill(1);
        cutBy = new DayRing(days);
        factors = system.hasOwners() ? wholeOrders(days, system.owners()) : null;
    }

    static PartsRing wholeOrders(int days, int owners) {
        PartsRing factors = new PartsRing(days, owners);
        for (int day = 0; day < DayRing.sizeFor(days); day++) {
            for (int owner = 0; owner < owners; owner++) {
                factors.on(day).set(owner, 1);
            }
        }
        return factors;
    }

    /** The part that would come if nothing had been ordered. */
    public double anyway(int day) {
        return anyway.get(day);
    }

    public double coming(int day) {
        return coming.get(day);
    }

    public void set(int day, double comesAnyway, double all) {
        double free = Bounds.atLeast(0, comesAnyway);
        anyway.set(day, free);
        coming.set(day, Bounds.atLeast(free, all));
    }

    /** What routed reaches above hold beyond these days' water, and will let go. It is negative if some came early. */
    public double late() {
        return late;
    }

    /** How much of today's flow was expected on other days, since routing spreads it, less what of today's comes on others. */
    public double strayed() {
        return strayed;
    }

    public void setRouted(double heldBack, double beyondExpected) {
        late = heldBack;
        strayed = beyondExpected;
    }

    public Parts factors(int day) {
        return requireNonNull(factors).on(day);
    }

    void persist(State state) {
        anyway.persist(state, "anyway");
        coming.persist(state, "coming");
        factor.persist(state, "factor");
        cutBy.persistPointers(state, "cutBy", Roll.ELEMENTS);
        late = state.number("late", late);
        if (factors != null) {
            factors.persist(state, "factors");
        }
    }
}
