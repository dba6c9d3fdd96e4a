package org.anabranch.simulation.river.storage;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Roots;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Forecast;
import org.anabranch.simulation.ordering.Link;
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
    /** Yesterday's unordered inflow less losses, and whether the storage then ended full. */
    private double netInflow;

    private boolean endedFull;
    /** What the outlets after the first took of it. */
    private double sideDraw;
    /** The volume, without any ordered water that stands above a spillway. */
    private double volume;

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
     * The net inflow that is counted on for a day. With no forecast, a storage that ended yesterday full is expected to
     * get the same again, and any other nothing.
     *
     * @param comingAnyway what the river above says that it will bring
     */
    double expected(int day, double comingAnyway, double losses) {
        if (forecast != null) {
            return Math.max(forecast.on(day), comingAnyway) - losses;
        }
        return endedFull ? netInflow : -losses;
    }

    double latest() {
        return netInflow;
    }

    double sideDraw() {
        return sideDraw;
    }

    /** What the first outlet had to pass of today's, since the storage was full. */
    double passed() {
        return endedFull ? netInflow - sideDraw : 0;
    }

    /** The level that sets what cannot be held back. */
    double level() {
        return pool.ratingLevel(volume);
    }

    /** Follows the storage's balance for a day, in which rain less losses came to {@code gain}. */
    void closeDay(int day, double gain) {
        double released = Bounds.between(
                0, inlet.flow(), inlet.transit().released(day) + inlet.transit().strayed());
        beyondOrder = Bounds.atLeast(0, inlet.flow() - inlet.orderDue());
        netInflow = Bounds.atLeast(0, inlet.flow() - released + gain);
        endedFull = Tolerance.reaches(pool.volume, pool.top(day));
        sideDraw = Bounds.atLeast(0, pool.release + pool.spill - pool.outlets[0].flow - released);
        water = volume + inlet.flow() - released + gain;
        volume = pool.volume > pool.fullSupplyVolume ? drained() : pool.volume;
    }

    private double drained() {
        double atFull = excess(pool.fullSupplyVolume);
        double atPresent = excess(pool.volume);
        if (atFull >= 0 || atPresent <= 0) {
            return atFull >= 0 ? pool.fullSupplyVolume : pool.volume;
        }
        return draining.between(pool.fullSupplyVolume, atFull, pool.volume, atPresent);
    }

    private double excess(double closing) {
        return closing + pool.leastOutflow(closing) - water;
    }

    void persist(State state) {
        beyondOrder = state.number("unorderedInflow", beyondOrder);
        if (state.isOlderThan(2)) {
            netInflow = state.number("spillingOutflow", 0);
            endedFull = netInflow > 0;
            volume = pool.volume;
            return;
        }
        State own = state.in("unordered");
        netInflow = own.number("netInflow", netInflow);
        endedFull = own.flag("endedFull", endedFull);
        sideDraw = own.number("sideDraw", sideDraw);
        volume = own.number("volume", volume);
    }
}
