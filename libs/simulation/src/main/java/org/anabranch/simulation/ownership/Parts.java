package org.anabranch.simulation.ownership;

import java.util.Arrays;
import org.anabranch.simulation.state.State;

/** A number for each owner in the model: usually a volume in ML, sometimes a weight or a change. */
public final class Parts {
    private final double[] parts;

    public Parts(int owners) {
        parts = new double[owners];
    }

    public int owners() {
        return parts.length;
    }

    public double of(int owner) {
        return parts[owner];
    }

    public double total() {
        double total = 0;
        for (double part : parts) {
            total += part;
        }
        return total;
    }

    public void set(int owner, double value) {
        parts[owner] = value;
    }

    public void add(int owner, double value) {
        parts[owner] += value;
    }

    public Parts clear() {
        Arrays.fill(parts, 0);
        return this;
    }

    public Parts copy(Parts other) {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] = other.parts[owner];
        }
        return this;
    }

    public Parts add(Parts other) {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] += other.parts[owner];
        }
        return this;
    }

    public Parts subtract(Parts other) {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] -= other.parts[owner];
        }
        return this;
    }

    /** Adds an amount, shared in proportion to some weights. Weights that add to zero share out nothing. */
    public Parts addShared(double amount, Parts weights) {
        double weight = weights.total();
        for (int owner = 0; weight != 0 && owner < parts.length; owner++) {
            parts[owner] += amount * (weights.parts[owner] / weight);
        }
        return this;
    }

    public Parts dropNegatives() {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] = Math.max(0, parts[owner]);
        }
        return this;
    }

    /** Makes the parts, none of them negative, add to a total. If there are none to scale, {@code otherwise} shares it. */
    public Parts scaleTo(double total, Parts otherwise) {
        double sum = dropNegatives().total();
        if (sum == 0) {
            return addShared(total, otherwise);
        }
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] = total * (parts[owner] / sum);
        }
        return this;
    }

    public void persist(State state, String name) {
        state.numbers(name, parts);
    }
}
