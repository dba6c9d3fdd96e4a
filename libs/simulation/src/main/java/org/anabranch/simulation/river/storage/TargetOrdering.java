package org.anabranch.simulation.river.storage;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Transit;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Value;

/**
 * The orders by which a storage, usually a weir, holds its operating target.
 *
 * <p>The volume is projected day by day over the order period. Each day's order replaces that day's outflow and makes up
 * an even part of what is still missing, so the last day brings the volume to the target. Water that is already on its
 * way, on any branch, is counted on the day that it will arrive, so nothing is ordered twice.
 */
final class TargetOrdering {
    private final LevelPool pool;
    private final RefillShares shares;
    private final Link inlet;
    private final Today today;
    private final Value target;
    private final UnorderedWater unordered;

    /** The part of a difference that one day's order makes up. A whole correction, spread by routing, would overshoot. */
    private final double pace;

    private final int supplyLevel;
    private final int operatingLevel;

    /** For each day: what it had ordered by yesterday, the orders from below, and the net outflow. */
    private final DayRing earlier;

    private final DayRing downstream;
    private final DayRing drawdown;

    /** The most that it may hold at the close of each day without later going over the target. */
    private final DayRing ceiling;

    TargetOrdering(
            Value target,
            StorageDefinition.Priorities priorities,
            LevelPool pool,
            UnorderedWater unordered,
            RefillShares shares,
            Link inlet,
            Site site) {
        this.target = target;
        this.pool = pool;
        this.unordered = unordered;
        this.shares = shares;
        this.inlet = inlet;
        today = site.scope().today();
        pace = inlet.period().routed() ? 0.5 : 1;
        supplyLevel = site.levels().levelOf(priorities.supply());
        operatingLevel = site.levels().levelOf(priorities.operating());
        int days = inlet.period().max() + 1;
        earlier = new DayRing(days);
        downstream = new DayRing(days);
        drawdown = new DayRing(days);
        ceiling = new DayRing(days);
    }

    /** Keeps yesterday's list, before today's order passes write over it. */
    void openDay() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            earlier.set(day, inlet.orders().total(day));
        }
    }

    void order() {
        int lastDay = inlet.lastDay();
        double targetVolume = target.on(lastDay);
        forecastDrawdown(targetVolume);
        setCeilings(targetVolume);
        Parts owners = shares.of(targetVolume);
        double volume = volumeWhenOrdersArrive();
        for (int day = inlet.firstDay(); day <= lastDay; day++) {
            double missing = targetVolume - volume;
            double refill =
                    missing > 0 ? Bounds.between(0, ceiling.get(day) - volume, missing / (lastDay - day + 1)) : missing;

            double wanted = drawdown.get(day) + refill * pace;
            double order = Math.max(
                    released(day),
                    Tolerance.clearlyExceeds(volume + wanted, volume) ? Math.min(wanted, cap(day, volume)) : 0);
            place(day, order, owners);
            volume = after(
                    day, volume, Math.max(Math.min(order, inlet.constraints().max(day)), certain(day)));
        }
    }

    /** Losses are those of the target, or of the present volume if that is higher. Spill is never ordered for. */
    private void forecastDrawdown(double targetVolume) {
        double volume = Math.max(pool.volume, targetVolume);
        double level = pool.ratingLevel(Math.min(volume, pool.fullSupplyVolume));
        double targetLevel = pool.ratingLevel(targetVolume);
        for (int day = today.day(); day <= inlet.lastDay(); day++) {
            double releases = 0;
            for (Outlet outlet : pool.outlets) {
                outlet.prepare(day);
                releases += Bounds.between(
                        outlet.least(targetLevel),
                        outlet.capacity(level),
                        outlet.link.orders().total(day));
            }
            downstream.set(day, releases);
            drawdown.set(day, releases + pool.forecastLosses(day, volume) - unordered.forecast(day));
        }
    }

    private void setCeilings(double targetVolume) {
        double most = targetVolume;
        for (int day = inlet.lastDay(); day >= inlet.firstDay(); day--) {
            ceiling.set(day, most);
            most = Math.min(targetVolume, most + drawdown.get(day) - certain(day));
        }
    }

    /** Water that routing brought early is in the storage already. What it holds back is still to come. */
    private double volumeWhenOrdersArrive() {
        Transit transit = inlet.transit();
        double volume = pool.volume + Math.min(0, transit.late());
        for (int day = today.day(); day < inlet.firstDay(); day++) {
            volume = after(day, volume, Math.max(inlet.onItsWay(day), transit.coming(day) - unordered.forecast(day)));
        }
        return volume + Math.max(0, transit.late());
    }

    /** What is already on its way for a day because this storage listed it. That stays its order, wanted or not. */
    private double released(int day) {
        ConstraintList above = inlet.constraints();
        return Tolerance.clearlyExceeds(above.min(day), above.anyway(day))
                ? Math.min(above.min(day), earlier.get(day))
                : 0;
    }

    /** What will arrive on a day whatever it orders now, beyond its own forecast. */
    private double certain(int day) {
        return Math.max(0, inlet.constraints().min(day) - unordered.forecast(day));
    }

    /**
     * The volume at the close of a day. An empty storage cannot release, and a shortfall is not made up, so it stops at
     * dead storage. What rises above the top leaves, but no spillway draws it lower.
     */
    private double after(int day, double volume, double inflow) {
        double closing = volume + inflow - drawdown.get(day);
        double top = pool.top(day);
        if (closing <= top) {
            return Math.max(closing, Math.min(volume, pool.deadVolume));
        }
        boolean drainsSlowly = pool.hasSpillway && top == pool.fullSupplyVolume;
        return drainsSlowly
                ? Math.max(top, closing - Math.max(0, pool.leastOutflow(closing) - downstream.get(day)))
                : top;
    }

    /**
     * Refilling asks no more than upstream can give, so that it does not crowd out other orders. Orders from below keep
     * their claim on a shortfall, unless they chose this storage for the water that it holds.
     */
    private double cap(int day, double volume) {
        double claim = day == inlet.lastDay() ? downstream.get(day) : Math.min(downstream.get(day), earlier.get(day));
        double upstream = inlet.constraints().max(day);
        return Math.max(upstream, inlet.hasChoiceBelow() ? claim - Math.max(0, volume - pool.deadVolume) : claim);
    }

    private void place(int day, double order, Parts owners) {
        double forSupply = Math.min(order, downstream.get(day));
        inlet.orders().clear(day);
        inlet.orders().add(day, supplyLevel, forSupply, owners);
        inlet.orders().add(day, operatingLevel, order - forSupply, owners);
    }
}
