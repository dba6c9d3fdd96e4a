package org.anabranch.simulation.river.storage;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Roots;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Forecast;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Transit;
import org.anabranch.simulation.river.FlowForecast;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * The water that reaches a storage without having been released for an order. Only this counts as coming anyway below it,
 * so that nobody takes their own water for a spill. Volumes are in ML.
 */
final class UnorderedWater {
    private final LevelPool pool;
    private final Link inlet;
    private final @Nullable Value forecast;
    private final Roots draining = new Roots(this::excess);

    /** Yesterday's inflow beyond the storage's order, which a recession starts from. */
    private double beyondOrder;
    /** Yesterday's inflow beyond what the river above had said was coming, less losses. */
    private double unforeseen;
    /** What the outlets after the first took of it. */
    private double sideDraw;
    /** The volume, without any ordered water that stands above a spillway. */
    private double volume;

    /** That volume and a day's unordered inflow, before any of it leaves. */
    private double water;

    UnorderedWater(@Nullable Forecast forecastInflow, LevelPool pool, Link inlet, Scope scope) {
        this.pool = pool;
        this.inlet = inlet;
        forecast = forecastInflow == null ? null : FlowForecast.of(forecastInflow, () -> beyondOrder, 1, scope);
        volume = pool.volume;
    }

    /** The storage's own forecast of its inflow. */
    double forecast(int day) {
        return forecast == null ? 0 : forecast.on(day);
    }

    /**
     * The net inflow that is expected on a day. With no forecast of its own, that is what the river above says will come
     * anyway, and as much again as came unforeseen yesterday.
     */
    double expected(int day, double comingAnyway, double losses) {
        return forecast == null ? comingAnyway + unforeseen : Math.max(forecast.on(day), comingAnyway) - losses;
    }

    /** The part of that which is counted on. With no forecast, nothing is lost by waiting unless the storage would fill. */
    double countedOn(int day, double comingAnyway, double losses, int daysToFill) {
        double expected = expected(day, comingAnyway, losses);
        return forecast != null || Tolerance.reaches(pool.volume + daysToFill * expected, pool.top(day))
                ? expected
                : comingAnyway - losses;
    }

    double sideDraw() {
        return sideDraw;
    }

    /** What stood above the top of the storage today, with no ordered water, and was not taken by other outlets. */
    double passed(int day) {
        return water - sideDraw - (pool.top(day) < pool.fullSupplyVolume ? pool.top(day) : pool.brimVolume);
    }

    /** The level that set what could not be held back. */
    double level() {
        return pool.ratingLevel(volume);
    }

    /** The volume that it would close at on a day to come, from an opening one and a net inflow, with no ordered water. */
    double volumeAfter(double opening, double inflow) {
        if (!pool.hasSpillway) {
            return volume;
        }
        double unordered = opening - orderedSurcharge();
        return drain(unordered + inflow, Math.min(unordered, pool.fullSupplyVolume), pool.brimVolume);
    }

    double orderedSurcharge() {
        return pool.volume - volume;
    }

    /** Follows the storage's balance for a day, in which rain less losses came to {@code gain}. */
    void closeDay(int day, double gain) {
        Transit transit = inlet.transit();
        double foreseen = Bounds.atLeast(0, transit.coming(day) + transit.strayed());
        double released = Bounds.between(0, inlet.flow(), foreseen - transit.anyway(day));
        beyondOrder = Bounds.atLeast(0, inlet.flow() - inlet.orderDue());

        unforeseen = inlet.flow() - foreseen + gain;
        Outlet main = pool.outlets[0];
        double releasedForOthers = Bounds.atLeast(0, released - Bounds.atMost(main.flow, main.link.orderDue()));
        sideDraw = Bounds.atLeast(0, pool.release + pool.spill - main.flow - releasedForOthers);
        double total = volume + inlet.flow() - released + gain;
        volume = pool.volume > pool.fullSupplyVolume ? drain(total, pool.fullSupplyVolume, pool.volume) : pool.volume;
        water = total;
    }

    /** The volume, between two bounds, that the spillway would leave of some water by the close of a day. */
    private double drain(double total, double least, double most) {
        if (total <= pool.fullSupplyVolume) {
            return least;
        }
        water = total;
        double atLeast = excess(least);
        double atMost = excess(most);
        if (atLeast >= 0 || atMost <= 0) {
            return atLeast >= 0 ? least : most;
        }
        return draining.between(least, atLeast, most, atMost);
    }

    private double excess(double closing) {
        return closing + pool.leastOutflow(closing) - water;
    }

    void persist(State state) {
        beyondOrder = state.number("unorderedInflow", beyondOrder);
        if (state.isOlderThan(2)) {
            unforeseen = state.number("spillingOutflow", 0);

            volume = pool.volume;
            return;
        }
        State own = state.in("unordered");

        unforeseen = own.number("unforeseen", unforeseen);
        sideDraw = own.number("sideDraw", sideDraw);
        volume = own.number("volume", volume);
    }
}
