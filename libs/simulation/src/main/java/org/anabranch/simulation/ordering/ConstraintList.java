package org.anabranch.simulation.ordering;

import static java.util.Objects.requireNonNull;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/**
 * The range of flow that is expected to be possible at one point, in ML, for each day of the order period.
 *
 * <p>In a model with owners, an element first fills in {@link #minParts} and {@link #maxParts}, which {@link #fit} then
 * scales to the range. Without owners there are no parts.
 */
public final class ConstraintList {
    private static final int MIN = 0;
    private static final int MAX = 1;
    private static final int RELEASED = 2;

    /** One is spare, since the cells must number a power of two. */
    private static final int CELLS_A_DAY = 4;

    private double[] cells;
    private @Nullable Owners owners;

    /** The days by which this list runs behind the one whose cells it shares. */
    private int delay;

    private record Owners(PartsRing min, PartsRing max, Parts even) {}

    ConstraintList(int days, OwnershipSystem system) {
        cells = new double[CELLS_A_DAY * DayRing.sizeFor(days)];
        owners = system.hasOwners()
                ? new Owners(new PartsRing(days, system.owners()), new PartsRing(days, system.owners()), system.even())
                : null;
    }

    /** Becomes a view of the list upstream, some days later. */
    void follow(ConstraintList above, int days) {
        cells = above.cells;
        owners = above.owners;
        delay = above.delay + days;
    }

    /** The flow that will come whether or not anything more is ordered. */
    public double min(int day) {
        return cells[cell(day, MIN)];
    }

    public double min(int day, int owner) {
        return owners == null ? min(day) : minParts(day).of(owner);
    }

    public double max(int day) {
        return cells[cell(day, MAX)];
    }

    public double max(int day, int owner) {
        return owners == null ? max(day) : maxParts(day).of(owner);
    }

    /** The part of the minimum that far branches have already released for orders. */
    public double released(int day) {
        return cells[cell(day, RELEASED)];
    }

    public Parts minParts(int day) {
        return requireNonNull(owners).min().on(day - delay);
    }

    public Parts maxParts(int day) {
        return requireNonNull(owners).max().on(day - delay);
    }

    /** Starts from another list's parts, for an element that is about to change them. */
    public ConstraintList startFrom(int day, ConstraintList from) {
        minParts(day).copy(from.minParts(day));
        maxParts(day).copy(from.maxParts(day));
        return this;
    }

    /** Sets the range. Nothing goes below zero, and the maximum never goes below the minimum. */
    public void fit(int day, double least, double most, double alreadyReleased) {
        double floor = Bounds.atLeast(0, least);
        double ceiling = Bounds.atLeast(floor, most);
        cells[cell(day, MIN)] = floor;
        cells[cell(day, MAX)] = ceiling;
        cells[cell(day, RELEASED)] = Bounds.atLeast(0, Bounds.atMost(floor, alreadyReleased));
        if (owners != null) {
            scaleParts(day, owners.even());
        }
    }

    private void scaleParts(int day, Parts even) {
        cells[cell(day, MIN)] = minParts(day).scaleTo(min(day), even).total();
        cells[cell(day, MAX)] = maxParts(day).scaleTo(max(day), even).total();
    }

    /** Fits a range that an element has made of another. What it takes from the minimum comes off released water. */
    public void fitBelow(int day, ConstraintList from, double least, double most) {
        fit(day, least, most, from.released(day) - Bounds.atLeast(0, from.min(day) - least));
    }

    /** Adds to both ends of another list's range, or takes from them, for owners in proportion to some weights. */
    public void shift(int day, ConstraintList from, double change, Parts weights) {
        if (owners != null) {
            startFrom(day, from);
            minParts(day).addShared(change, weights);
            maxParts(day).addShared(change, weights);
        }
        fitBelow(day, from, from.min(day) + change, from.max(day) + change);
    }

    private int cell(int day, int figure) {
        return (CELLS_A_DAY * (day - delay) + figure) & (cells.length - 1);
    }
}
