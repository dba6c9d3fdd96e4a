package org.anabranch.simulation.ordering;

/**
 * The days that water takes to reach a point from the nearest and the farthest storage that can supply it. Off the
 * regulated paths both are zero.
 *
 * @param routed whether routing spreads a release on its way here
 */
public record OrderPeriod(boolean regulated, int min, int max, boolean routed) {
    public static final OrderPeriod UNREGULATED = new OrderPeriod(false, 0, 0, false);

    public OrderPeriod later(int days, boolean byRouting) {
        return regulated ? new OrderPeriod(true, min + days, max + days, routed || byRouting) : this;
    }

    /** A storage can supply at once, but still needs to hear of orders as early as those above it do. */
    public OrderPeriod belowStorage() {
        return new OrderPeriod(true, 0, max, false);
    }

    public OrderPeriod joinedWith(OrderPeriod other) {
        if (!regulated || !other.regulated) {
            return regulated ? this : other;
        }
        return new OrderPeriod(true, Math.min(min, other.min), Math.max(max, other.max), routed || other.routed);
    }

    public int days() {
        return max - min + 1;
    }
}
