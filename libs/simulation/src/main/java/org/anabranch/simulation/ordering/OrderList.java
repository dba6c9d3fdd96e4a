package org.anabranch.simulation.ordering;

import java.util.Arrays;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/** The orders at one point, in ML, for each day of delivery, each owner and each priority level. */
public final class OrderList {
    private final int owners;
    private final int levels;
    private final int lastSlot;
    private final double[] volumes;
    private final double[] mix;
    private final Parts marginal;

    OrderList(int days, int owners, int levels) {
        this.owners = owners;
        this.levels = levels;
        lastSlot = DayRing.sizeFor(days) - 1;
        volumes = new double[(lastSlot + 1) * owners * levels];
        mix = new double[levels];
        marginal = new Parts(owners);
    }

    /** Whether the model has more than one priority. */
    boolean hasLevels() {
        return levels > 1;
    }

    public double total(int day) {
        return sum(cell(day, 0, 0), owners * levels);
    }

    public double ofOwner(int day, int owner) {
        return sum(cell(day, owner, 0), levels);
    }

    public double atLevel(int day, int level) {
        double total = 0;
        for (int owner = 0; owner < owners; owner++) {
            total += at(day, owner, level);
        }
        return total;
    }

    double at(int day, int owner, int level) {
        return volumes[cell(day, owner, level)];
    }

    /** Puts each owner's order for a day into an object, and returns that. */
    public Parts byOwner(int day, Parts parts) {
        for (int owner = 0; owner < owners; owner++) {
            parts.set(owner, ofOwner(day, owner));
        }
        return parts;
    }

    public void clear(int day) {
        Arrays.fill(volumes, cell(day, 0, 0), cell(day, owners, 0), 0);
    }

    /** Adds an order, shared among owners in proportion to some weights. */
    public void add(int day, int level, double volume, Parts weights) {
        double weight = weights.total();
        for (int owner = 0; weight > 0 && owner < owners; owner++) {
            volumes[cell(day, owner, level)] += Parts.portion(volume, weights.of(owner), weight);
        }
    }

    public void add(int day, OrderList other) {
        for (int i = 0; i < owners * levels; i++) {
            volumes[cell(day, 0, 0) + i] += other.volumes[other.cell(day, 0, 0) + i];
        }
    }

    /** Adds one owner's order in another list, level by level, shared among the owners here. */
    public void addTransferred(int day, OrderList other, int otherOwner, Parts weights) {
        for (int level = 0; level < levels; level++) {
            add(day, level, other.at(day, otherOwner, level), weights);
        }
    }

    public void copy(int day, OrderList other, int otherDay) {
        int from = other.cell(otherDay, 0, 0);
        int to = cell(day, 0, 0);
        volumes[to] = other.volumes[from];
        for (int i = 1; i < owners * levels; i++) {
            volumes[to + i] = other.volumes[from + i];
        }
    }

    /**
     * Sets each owner's order, changing all its levels alike, as losses, gains and splits do. An owner who had no order
     * takes the levels of the whole. If nobody had one, nobody gets one.
     */
    public void scaleTo(int day, Parts orders) {
        double total = total(day);
        if (total <= 0) {
            return;
        }
        for (int level = 0; level < levels; level++) {
            mix[level] = atLevel(day, level) / total;
        }
        for (int owner = 0; owner < owners; owner++) {
            double own = ofOwner(day, owner);
            for (int level = 0; level < levels; level++) {
                double share = own > 0 ? at(day, owner, level) / own : mix[level];
                volumes[cell(day, owner, level)] = Math.max(0, orders.of(owner)) * share;
            }
        }
    }

    /** Puts the whole order on one level. */
    public void moveToLevel(int day, int level) {
        for (int owner = 0; owner < owners; owner++) {
            double own = ofOwner(day, owner);
            Arrays.fill(volumes, cell(day, owner, 0), cell(day, owner, levels), 0);
            volumes[cell(day, owner, level)] = own;
        }
    }

    /**
     * Cuts the order to a limit, dropping the lowest levels first. Priority comes before ownership, so the owners'
     * allowances settle only the level that is cut in part. Null cuts that level pro rata.
     */
    public void capAt(int day, double limit, @Nullable Parts allowances) {
        double room = limit;
        for (int level = 0; level < levels; level++) {
            double wanted = atLevel(day, level);
            if (wanted > room) {
                cutLevel(day, level, room, allowances);
            }
            room = Math.max(0, room - wanted);
        }
    }

    private void cutLevel(int day, int level, double room, @Nullable Parts allowances) {
        for (int owner = 0; owner < owners; owner++) {
            double left = allowances == null ? 0 : allowances.of(owner) - sum(cell(day, owner, 0), level);
            marginal.set(owner, Math.max(0, Math.min(left, at(day, owner, level))));
        }
        double allowed = marginal.total();
        double beyond = atLevel(day, level) - allowed;
        for (int owner = 0; owner < owners; owner++) {
            double own = marginal.of(owner);
            volumes[cell(day, owner, level)] = allowed >= room
                    ? (allowed > 0 ? room * (own / allowed) : 0)
                    : own + (room - allowed) * ((at(day, owner, level) - own) / beyond);
        }
    }

    /**
     * Makes the levels down to this one total at least a flow. Lower levels count toward it, so they are lifted first, pro
     * rata, and keep their owners. What is still lacking is ordered by owners in their shares.
     */
    public void secure(int day, int level, double flow, Parts shares) {
        double lower = 0;
        for (int below = level + 1; below < levels; below++) {
            lower += atLevel(day, below);
        }
        double lacking = flow - (total(day) - lower);
        if (lacking <= 0) {
            return;
        }
        double lifted = lower > lacking ? lacking / lower : 1;
        for (int owner = 0; owner < owners; owner++) {
            for (int below = level + 1; below < levels; below++) {
                double part = at(day, owner, below) * lifted;
                volumes[cell(day, owner, below)] -= part;
                volumes[cell(day, owner, level)] += part;
            }
        }
        add(day, level, Math.max(0, lacking - lower), shares);
    }

    private double sum(int from, int count) {
        double total = count > 0 ? volumes[from] : 0;
        for (int i = from + 1; i < from + count; i++) {
            total += volumes[i];
        }
        return total;
    }

    private int cell(int day, int owner, int level) {
        return ((day & lastSlot) * owners + owner) * levels + level;
    }

    void persist(State state) {
        state.numbers("orders", volumes);
    }
}
