package org.anabranch.simulation.river;

import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Parts;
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
    private final StorageOwners owners;
    private final Parts needs;
    private final Parts projected;
    private final Link inlet;
    private final Today today;
    private final Value target;
    private final Value forecastInflow;
    private final int supplyLevel;
    private final int operatingLevel;

    /** For each day: what it had ordered by yesterday, the orders from below, and the net outflow. */
    private final DayRing earlier;

    private final DayRing downstream;
    private final DayRing drawdown;

    /** The most that it may hold at the close of each day without later going over the target. */
    private final DayRing ceiling;

    TargetOrdering(
            StorageDefinition.OperatingTarget definition,
            StorageDefinition.Priorities priorities,
            LevelPool pool,
            StorageOwners owners,
            Link inlet,
            Value forecastInflow,
            Site site) {
        this.pool = pool;
        this.owners = owners;
        needs = site.system().newParts().copy(site.system().even());
        projected = site.system().newParts();
        this.inlet = inlet;
        this.forecastInflow = forecastInflow;
        today = site.scope().today();
        Value level = site.scope().value(definition.level());
        target = definition.level() == null
                ? site.scope().nonNegative(definition.volume())
                : day -> pool.dimensions.volumeAtLevel.at(level.on(day));
        supplyLevel = site.levels().levelOf(priorities.supply());
        operatingLevel = site.levels().levelOf(priorities.operating());
        int days = inlet.period().max() + 1;
        earlier = new DayRing(days);
        downstream = new DayRing(days);
        drawdown = new DayRing(days);
        ceiling = new DayRing(days);
    }

    /** Keeps yesterday's list, before today's order passes write over it. */
    void noteEarlierOrders() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            earlier.set(day, inlet.orders().total(day));
        }
    }

    void order() {
        int lastDay = inlet.lastDay();
        double targetVolume = Math.min(target.on(lastDay), pool.fullSupplyVolume);
        forecastDrawdown(targetVolume);
        setCeilings(targetVolume);
        if (needs.owners() > 1) {
            weighOwners(targetVolume);
        }
        double volume = pool.volume;
        for (int day = today.day(); day < inlet.firstDay(); day++) {
            volume = after(day, volume, inlet.onItsWay(day));
        }
        for (int day = inlet.firstDay(); day <= lastDay; day++) {
            double missing = targetVolume - volume;
            double refill = missing > 0 ? missing / (lastDay - day + 1) : missing;
            double wanted = drawdown.get(day) + Math.min(refill, ceiling.get(day) - volume);
            double order = Math.max(released(day), Math.min(wanted, cap(day)));
            place(day, order);
            volume = after(day, volume, Math.min(order, inlet.constraints().max(day)));
        }
    }

    /** Losses are those of the target, or of the present volume if that is higher. */
    private void forecastDrawdown(double targetVolume) {
        double volume = Math.max(pool.volume, targetVolume);
        double level = pool.ratingLevel(volume);
        double area = pool.dimensions.area.at(Math.min(volume, pool.fullSupplyVolume));
        for (int day = today.day(); day <= inlet.lastDay(); day++) {
            double releases = 0;
            for (Outlet outlet : pool.outlets) {
                outlet.prepare(day);
                releases += outlet.outflow(outlet.link.orders().total(day), level);
            }
            pool.seepageRate.prepare(day);
            double losses = pool.weather.forecastNetEvaporation(day, area) + pool.seepageRate.at(level);
            downstream.set(day, releases);
            drawdown.set(day, releases + losses - forecastInflow.on(day));
        }
    }

    /**
     * Owners share each order by how far short of their shares of the target they would end the period without it. One
     * who runs out before new orders can arrive will have borrowed by then, so that part is the lender's to order.
     */
    private void weighOwners(double targetVolume) {
        projected.copy(owners.volumes);
        for (int day = today.day(); day <= inlet.lastDay(); day++) {
            for (int owner = 0; owner < needs.owners(); owner++) {
                projected.add(owner, day < inlet.firstDay() ? inlet.onItsWay(day, owner) : 0);
                for (Outlet outlet : pool.outlets) {
                    projected.add(owner, -outlet.link.orders().ofOwner(day, owner));
                }
            }
            if (day < inlet.firstDay()) {
                owners.borrowing.offset(projected);
            }
        }
        needs.clear()
                .addShared(targetVolume, owners.shares())
                .subtract(projected)
                .scaleTo(1, owners.shares());
    }

    private void setCeilings(double targetVolume) {
        double most = targetVolume;
        for (int day = inlet.lastDay(); day >= inlet.firstDay(); day--) {
            ceiling.set(day, most);
            most = Math.min(targetVolume, most + drawdown.get(day) - released(day));
        }
    }

    /** An empty storage cannot release, and a shortfall is not made up, so the projection stops at dead storage. */
    private double after(int day, double volume, double inflow) {
        double closing = volume + inflow - drawdown.get(day);
        return Math.min(pool.brimVolume, Math.max(closing, Math.min(volume, pool.deadVolume)));
    }

    /** What far branches have already released for a day, as far as this storage had ordered it. */
    private double released(int day) {
        return Math.min(inlet.constraints().released(day), earlier.get(day));
    }

    /**
     * Refilling asks no more than upstream can give, so that it does not crowd out other orders. Orders from below keep
     * their claim on a shortfall.
     */
    private double cap(int day) {
        double claim = day == inlet.lastDay() ? downstream.get(day) : Math.min(downstream.get(day), earlier.get(day));
        return Math.max(inlet.constraints().max(day), claim);
    }

    private void place(int day, double order) {
        double forSupply = Math.min(order, downstream.get(day));
        inlet.orders().clear(day);
        inlet.orders().add(day, supplyLevel, forSupply, needs);
        inlet.orders().add(day, operatingLevel, order - forSupply, needs);
    }
}
