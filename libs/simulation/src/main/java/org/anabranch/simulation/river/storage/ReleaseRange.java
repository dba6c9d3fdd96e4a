package org.anabranch.simulation.river.storage;

import java.util.stream.Stream;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.river.Fork;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * A storage's turn in the constraint pass. Its volume is projected over the order period, from what is on its way to it
 * and the orders that it has listed. Each outlet's range is what could leave by it on that day, at this morning's level.
 */
final class ReleaseRange implements Fork.Rule {
    final Fork fork;

    private final LevelPool pool;
    private final UnorderedWater unordered;
    private final Link inlet;
    private final Today today;
    private final boolean suppliedFromAbove;
    private final boolean passesOrders;
    private final @Nullable Value target;
    /** What all the outlets together can draw on. */
    private final ConstraintList supply;

    /** For the day that the projection has come to, in ML: the morning's volume, and the net inflow that needs no new order. */
    private double volume;

    private double inflow;
    /** The part of that which comes anyway, and how much more could be ordered from upstream. */
    private double inflowAnyway;

    private double room;

    ReleaseRange(
            LevelPool pool,
            UnorderedWater unordered,
            Link inlet,
            boolean passesOrders,
            @Nullable Value target,
            Site site) {
        this.pool = pool;
        this.unordered = unordered;
        this.inlet = inlet;
        suppliedFromAbove = inlet.period().regulated();
        this.passesOrders = passesOrders && suppliedFromAbove;
        this.target = suppliedFromAbove ? target : null;
        today = site.scope().today();
        supply = new ConstraintList(inlet.period().max() + 1, site.system());
        fork = new Fork(
                supply, Stream.of(pool.outlets).map(outlet -> outlet.link).toList(), this);
    }

    /** Whether it can still order from upstream for a day. */
    boolean canOrderFor(int day) {
        return (passesOrders || target != null) && day >= inlet.firstDay();
    }

    void constrain() {
        int horizon = today.day();
        for (Outlet outlet : pool.outlets) {
            horizon = Math.max(horizon, outlet.link.horizon());
        }
        volume = pool.volume;
        for (int day = today.day(), last = pool.outlets[0].link.lastDay(); day <= last; day++) {
            findSupply(day, horizon - today.day() + 1);
            for (Outlet outlet : pool.outlets) {
                setRange(outlet, day);
            }
            fork.share(day);
            if (day < last) {
                projectOvernight(day);
            }
        }
    }

    /** What is stored is spread evenly over the days to the horizon, to find the steady flow. */
    private void findSupply(int day, int daysToLast) {
        ConstraintList above = inlet.constraints();
        double comingAnyway = 0;
        double coming = 0;
        if (suppliedFromAbove) {
            comingAnyway = day < inlet.firstDay() ? inlet.transit().anyway(day) : above.anyway(day);
            coming = day < inlet.firstDay() ? inlet.transit().coming(day) : above.min(day);
        }
        double losses = pool.forecastLosses(day, volume);
        inflowAnyway = unordered.expected(day, comingAnyway, losses);
        inflow = coming - comingAnyway + Math.max(inflowAnyway, comingAnyway - losses);
        boolean orders = canOrderFor(day);
        room = orders ? above.max(day) - coming : 0;
        double active = pool.volume - pool.deadVolume;
        supply.set(
                day,
                0,
                0,
                volume - pool.deadVolume + inflow + room,
                active / daysToLast + inflow + (orders ? above.steady(day) - coming : 0),
                active + Math.max(inflow, unordered.latest()) + (orders ? above.capacity(day) - coming : 0));
    }

    private void setRange(Outlet outlet, int day) {
        outlet.prepare(day);
        double capacity = outlet.capacity(pool.ratingLevel(pool.volume));
        double most = Bounds.atMost(capacity, supply.max(day));
        double anyway = Bounds.atMost(supply.max(day), outlet.least(unordered.level()));
        if (outlet == pool.outlets[0]) {
            double closing = volume + inflowAnyway - unordered.sideDraw();
            anyway = Bounds.atLeast(anyway, pool.hasSpillway ? 0 : closing - pool.fullSupplyVolume);
            double top = pool.top(day);
            anyway = Bounds.atLeast(anyway, top < pool.fullSupplyVolume ? Bounds.atMost(most, closing - top) : 0);
        }
        double least = passesOrders || target != null ? Bounds.atMost(most, orderedThrough(outlet, day)) : 0;
        outlet.link
                .constraints()
                .set(
                        day,
                        anyway,
                        least,
                        most,
                        Bounds.atMost(Bounds.atLeast(capacity, anyway), supply.steady(day)),
                        Bounds.atMost(capacity, supply.capacity(day)));
    }

    /** What is arriving for an outlet's listed order, and is not wanted to reach the target. It is as good as released. */
    private double orderedThrough(Outlet outlet, int day) {
        double arriving = target == null ? inflow : Bounds.atMost(inflow, volume + inflow - target.on(day));
        double listed = 0;
        for (Outlet each : pool.outlets) {
            listed += each.link.orders().total(day);
        }
        return outlet.link.orders().total(day) * Tolerance.proportionMet(arriving, listed);
    }

    private void projectOvernight(int day) {
        double level = pool.ratingLevel(Math.min(pool.volume, pool.fullSupplyVolume));
        double releases = 0;
        for (Outlet outlet : pool.outlets) {
            releases += outlet.outflow(outlet.link.orders().total(day), level);
        }
        double closing = volume + inflow - releases;
        double refill = target == null ? releases - inflow : target.on(day) - closing;
        volume = Bounds.between(
                Math.min(volume, pool.deadVolume), pool.top(day), closing + Bounds.between(0, room, refill));
    }

    @Override
    public double flowAtOrders(int index, int day) {
        Outlet outlet = pool.outlets[index];
        outlet.prepare(day);
        return Bounds.atMost(
                outlet.capacity(pool.ratingLevel(pool.volume)),
                outlet.link.orders().total(day));
    }
}
