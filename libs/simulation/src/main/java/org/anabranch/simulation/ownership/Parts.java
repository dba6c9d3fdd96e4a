package org.anabranch.simulation.ownership;

import java.util.stream.IntStream;
import org.anabranch.simulation.state.State;

/**
 * A number for each owner in the model: usually a volume in ML, sometimes a weight or a change. The first owner's is a
 * field of its own, because most models have no others, and a loop of one turn costs several times its arithmetic.
 */
public final class Parts {
    private static final double[] NONE = {};

    private final double[] others;
    private double first;

    public Parts(int owners) {
        others = owners > 1 ? new double[owners - 1] : NONE;
    }

    public int owners() {
        return 1 + others.length;
    }

    public double of(int owner) {
        return owner == 0 ? first : others[owner - 1];
    }

    public double total() {
        double total = first;
        for (double part : others) {
            total += part;
        }
        return total;
    }

    public void set(int owner, double value) {
        if (owner == 0) {
            first = value;
        } else {
            others[owner - 1] = value;
        }
    }

    public void add(int owner, double value) {
        set(owner, of(owner) + value);
    }

    public Parts clear() {
        first = 0;
        for (int i = 0; i < others.length; i++) {
            others[i] = 0;
        }
        return this;
    }

    public Parts copy(Parts from) {
        first = from.first;
        for (int i = 0; i < others.length; i++) {
            others[i] = from.others[i];
        }
        return this;
    }

    public Parts add(Parts more) {
        first += more.first;
        for (int i = 0; i < others.length; i++) {
            others[i] += more.others[i];
        }
        return this;
    }

    public Parts subtract(Parts less) {
        first -= less.first;
        for (int i = 0; i < others.length; i++) {
            others[i] -= less.others[i];
        }
        return this;
    }

    /** Adds an amount, shared in proportion to some weights. Weights that add to zero share out nothing. */
    public Parts addShared(double amount, Parts weights) {
        double weight = weights.total();
        if (weight != 0) {
            first += portion(amount, weights.first, weight);
            for (int i = 0; i < others.length; i++) {
                others[i] += portion(amount, weights.others[i], weight);
            }
        }
        return this;
    }

    public Parts dropNegatives() {
        first = first > 0 ? first : 0;
        for (int i = 0; i < others.length; i++) {
            others[i] = others[i] > 0 ? others[i] : 0;
        }
        return this;
    }

    /** Makes the parts, none of them negative, add to a total. If there are none to scale, {@code otherwise} shares it. */
    public Parts scaleTo(double total, Parts otherwise) {
        double sum = dropNegatives().total();
        if (sum == 0) {
            return addShared(total, otherwise);
        }
        first = portion(total, first, sum);
        for (int i = 0; i < others.length; i++) {
            others[i] = portion(total, others[i], sum);
        }
        return this;
    }

    /** The part of an amount that goes with a part of a whole. */
    public static double portion(double amount, double part, double whole) {
        return part == whole ? amount : amount * (part / whole);
    }

    public void persist(State state, String name) {
        double[] all = IntStream.range(0, owners()).mapToDouble(this::of).toArray();
        state.numbers(name, all);
        for (int owner = 0; owner < all.length; owner++) {
            set(owner, all[owner]);
        }
    }
}
