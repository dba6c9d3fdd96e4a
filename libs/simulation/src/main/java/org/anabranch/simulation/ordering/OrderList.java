package org.anabranch.simulation.ordering;

import java.util.Arrays;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** The orders at one point, in ML, for each day of delivery and each priority level. */
public final class OrderList {
    private final int levels;
    private final int lastSlot;
    private final double[] volumes;

    OrderList(int days, int levels) {
        this.levels = levels;
        this.lastSlot = DayRing.sizeFor(days) - 1;
        this.volumes = new double[(lastSlot + 1) * levels];
    }

    public double total(int day) {
        return above(day, levels);
    }

    /** The orders of all levels that rank higher than this one. */
    private double above(int day, int level) {
        double total = 0;
        for (int cell = cell(day, 0); cell < cell(day, level); cell++) {
            total += volumes[cell];
        }
        return total;
    }

    public double atLevel(int day, int level) {
        return volumes[cell(day, level)];
    }

    /** The proportion of a level's orders that a flow can meet once the higher levels have had theirs. */
    public double proportionMet(int day, int level, double flow) {
        double wanted = volumes[cell(day, level)];
        double left = Math.max(0, flow - above(day, level));
        return left >= wanted ? 1 : left / wanted;
    }

    public void clear(int day) {
        Arrays.fill(volumes, cell(day, 0), cell(day, levels), 0);
    }

    public void add(int day, int level, double volume) {
        volumes[cell(day, level)] += volume;
    }

    public void add(int day, OrderList other) {
        for (int level = 0; level < levels; level++) {
            add(day, level, other.volumes[other.cell(day, level)]);
        }
    }

    public void copy(int day, OrderList other, int otherDay) {
        System.arraycopy(other.volumes, other.cell(otherDay, 0), volumes, cell(day, 0), levels);
    }

    /** Losses, gains and splits change every level alike. They never make an order where there is none. */
    public void scaleTo(int day, double volume) {
        double total = total(day);
        if (total > 0) {
            for (int cell = cell(day, 0); cell < cell(day, levels); cell++) {
                volumes[cell] = Math.max(0, volume) * (volumes[cell] / total);
            }
        }
    }

    /** Cuts the order to a limit, dropping the lowest levels first. */
    public void capAt(int day, double limit) {
        double room = limit;
        for (int cell = cell(day, 0); cell < cell(day, levels); cell++) {
            volumes[cell] = Math.min(volumes[cell], room);
            room -= volumes[cell];
        }
    }

    /**
     * Makes the levels down to this one total at least a flow. Lower levels count toward it, so they give up the same
     * volume, pro rata, as far as they have it.
     */
    public void secure(int day, int level, double flow) {
        double secured = above(day, level + 1);
        if (flow <= secured) {
            return;
        }
        double lower = total(day) - secured;
        double kept = lower > flow - secured ? 1 - (flow - secured) / lower : 0;
        for (int cell = cell(day, level + 1); cell < cell(day, levels); cell++) {
            volumes[cell] *= kept;
        }
        volumes[cell(day, level)] = flow - above(day, level);
    }

    private int cell(int day, int level) {
        return (day & lastSlot) * levels + level;
    }

    void persist(State state) {
        state.numbers("orders", volumes);
    }
}
