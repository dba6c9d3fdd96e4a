package org.anabranch.simulation.ownership;

import java.util.stream.IntStream;
import org.anabranch.simulation.state.State;

/**
 * A number for each owner in the model: usually a volume in ML, sometimes a weight or a change.
 *
 * <p>There are two kinds, because most models have one owner, and a loop of one turn costs several times its arithmetic.
 * While only that kind is in use, Java compiles loops over {@link #owners} away too.
 */
public abstract sealed class Parts permits SoleOwner, SeveralOwners {
    public static Parts forOwners(int owners) {
        return owners == 1 ? new SoleOwner() : new SeveralOwners(owners);
    }

    public abstract int owners();

    public abstract double of(int owner);

    public abstract double total();

    public abstract void set(int owner, double value);

    public final void add(int owner, double value) {
        set(owner, of(owner) + value);
    }

    public abstract Parts add(Parts more);

    public abstract Parts clear();

    public abstract Parts copy(Parts from);

    public abstract Parts subtract(Parts less);

    /** Adds an amount, shared in proportion to some weights. Weights that add to zero share out nothing. */
    public abstract Parts addShared(double amount, Parts weights);

    public abstract Parts dropNegatives();

    /** Makes the parts, none of them negative, add to a total. If there are none to scale, {@code otherwise} shares it. */
    public abstract Parts scaleTo(double total, Parts otherwise);

    /** The part of an amount that goes with a part of a whole. */
    public static double portion(double amount, double part, double whole) {
        return part == whole ? amount : amount * (part / whole);
    }

    public final void persist(State state, String name) {
        double[] all = IntStream.range(0, owners()).mapToDouble(this::of).toArray();
        state.numbers(name, all);
        for (int owner = 0; owner < all.length; owner++) {
            set(owner, all[owner]);
        }
    }
}
