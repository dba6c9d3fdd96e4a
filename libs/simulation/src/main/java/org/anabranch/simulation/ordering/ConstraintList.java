package org.anabranch.simulation.ordering;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/**
 * What can be had at one point, in ML, for each day of the order period. It keeps three kinds of water apart:
 *
 * <pre>
 * 0 ........... anyway ........... min ........... max
 *   comes anyway      is on its way     room to order
 *                     for an order
 * </pre>
 *
 * <p>Two more figures qualify the room. The {@link #steady} flow is what the storages above could keep up, and the
 * {@link #capacity} is what could get here if no user above took any.
 *
 * <p>In a model with owners, the minimum and the maximum are then divided into parts.
 */
public final class ConstraintList {
    private static final int ANYWAY = 0;
    private static final int MIN = 1;
    private static final int MAX = 2;
    private static final int STEADY = 3;
    private static final int CAPACITY = 4;
    private static final int FIGURES = 5;

    private double[] cells;
    private int lastSlot;
    private @Nullable Ranges owners;
    /** The days by which this list runs behind the one whose cells it shares. */
    private int delay;

    private record Ranges(PartsRing min, PartsRing max, Parts even) {}

    public ConstraintList(int days, OwnershipSystem system) {
        lastSlot = DayRing.sizeFor(days) - 1;
        cells = new double[FIGURES * (lastSlot + 1)];
        owners = system.hasOwners()
                ? new Ranges(new PartsRing(days, system.owners()), new PartsRing(days, system.owners()), system.even())
                : null;
    }

    /** Becomes a view of the list upstream, some days later. */
    void follow(ConstraintList above, int days) {
        cells = above.cells;
        lastSlot = above.lastSlot;
        owners = above.owners;
        delay = above.delay + days;
    }

    /** The flow that would come if nothing had been ordered from here or below. */
    public double anyway(int day) {
        return cells[row(day) + ANYWAY];
    }

    /** The flow that will come whether or not anything more is ordered. */
    public double min(int day) {
        return cells[row(day) + MIN];
    }

    public double min(int day, int owner) {
        return owners == null ? min(day) : minParts(day).of(owner);
    }

    /** The most that can be had on that day. */
    public double max(int day) {
        return cells[row(day) + MAX];
    }

    public double max(int day, int owner) {
        return owners == null ? max(day) : maxParts(day).of(owner);
    }

    /** The most that can be had if the storages above are to last until the {@link Link#horizon}. */
    public double steady(int day) {
        return cells[row(day) + STEADY];
    }

    public double capacity(int day) {
        return cells[row(day) + CAPACITY];
    }

    /** Whether water that can get to another list's point, on its own day, would all be lost before it got here. */
    public boolean isCutOffFrom(ConstraintList above, int aboveDay, int day) {
        return capacity(day) <= Tolerance.EPSILON && above.capacity(aboveDay) > Tolerance.EPSILON;
    }

    /** Sets a day's figures. None goes below zero, and the range is put in order from the bottom up. */
    public void set(int day, double anyway, double min, double max, double steady, double capacity) {
        int row = row(day);
        double free = Bounds.atLeast(0, anyway);
        double floor = Bounds.atLeast(free, min);
        double ceiling = Bounds.atLeast(floor, max);
        cells[row + ANYWAY] = free;
        cells[row + MIN] = floor;
        cells[row + MAX] = ceiling;
        cells[row + STEADY] = Bounds.atLeast(0, steady);
        cells[row + CAPACITY] = Bounds.atLeast(ceiling, capacity);
    }

    /** Sets the figures below a point that adds a flow to the river, and then lets a user take some. */
    public void shift(int day, ConstraintList above, double gain, double take) {
        double[] from = above.cells;
        int row = above.row(day);
        double change = gain - take;
        set(
                day,
                from[row + ANYWAY] + change,
                from[row + MIN] + change,
                from[row + MAX] + change,
                from[row + STEADY] + change,
                from[row + CAPACITY] + gain);
    }

    /** Sets the figures below an element from what it leaves of each flow. Figures that are equal are worked out once. */
    public void pass(int day, ConstraintList above, int aboveDay, DoubleUnaryOperator leaves) {
        double[] from = above.cells;
        int row = above.row(aboveDay);
        double min = leaves.applyAsDouble(from[row + MIN]);
        double max = from[row + MAX] == from[row + MIN] ? min : leaves.applyAsDouble(from[row + MAX]);
        set(
                day,
                from[row + ANYWAY] == from[row + MIN] ? min : leaves.applyAsDouble(from[row + ANYWAY]),
                min,
                max,
                from[row + STEADY] == from[row + MAX] ? max : leaves.applyAsDouble(from[row + STEADY]),
                from[row + CAPACITY] == from[row + MAX] ? max : leaves.applyAsDouble(from[row + CAPACITY]));
    }

    /** Notes a flow that will be ordered whatever is ordered below. To those below it comes anyway, if the water is there. */
    public void secure(int day, double flow) {
        int row = row(day);
        if (flow > cells[row + ANYWAY]) {
            cells[row + ANYWAY] = Bounds.atMost(max(day), flow);
            cells[row + MIN] = Bounds.atLeast(anyway(day), min(day));
        }
    }

    /** Lowers the room of a day that has been set. No limit holds back what is coming already. */
    public void limit(int day, double max, double steady) {
        int row = row(day);
        cells[row + MAX] = Bounds.atMost(Bounds.atLeast(min(day), max), max(day));
        cells[row + STEADY] = Bounds.atMost(Bounds.atLeast(min(day), steady), steady(day));
    }

    public Parts minParts(int day) {
        return requireNonNull(owners).min().on(day - delay);
    }

    public Parts maxParts(int day) {
        return requireNonNull(owners).max().on(day - delay);
    }

    /** Makes the owners' parts add up to the range. An end of it in which nobody has a part is divided as the other is. */
    public void fitParts(int day) {
        Parts least = minParts(day).dropNegatives();
        Parts most = maxParts(day).dropNegatives();
        Parts even = requireNonNull(owners).even();
        least.scaleTo(min(day), most.total() > 0 ? most : even);
        most.scaleTo(max(day), least.total() > 0 ? least : even);
    }

    private int row(int day) {
        return FIGURES * ((day - delay) & lastSlot);
    }
}
