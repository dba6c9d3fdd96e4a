package org.anabranch.simulation.ownership;

import java.util.Arrays;

/** The parts in a model with two owners or more. */
final class SeveralOwners extends Parts {
    private final double[] parts;

    SeveralOwners(int owners) {
        parts = new double[owners];
    }

    @Override
    public int owners() {
        return parts.length;
    }

    @Override
    public double of(int owner) {
        return parts[owner];
    }

    @Override
    public double total() {
        double total = 0;
        for (double part : parts) {
            total += part;
        }
        return total;
    }

    @Override
    public void set(int owner, double value) {
        parts[owner] = value;
    }

    @Override
    public Parts clear() {
        Arrays.fill(parts, 0);
        return this;
    }

    @Override
    public Parts copy(Parts from) {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] = from.of(owner);
        }
        return this;
    }

    @Override
    public Parts add(Parts more) {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] += more.of(owner);
        }
        return this;
    }

    @Override
    public Parts subtract(Parts less) {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] -= less.of(owner);
        }
        return this;
    }

    @Override
    public Parts addShared(double amount, Parts weights) {
        double weight = weights.total();
        for (int owner = 0; weight != 0 && owner < parts.length; owner++) {
            parts[owner] += portion(amount, weights.of(owner), weight);
        }
        return this;
    }

    @Override
    public Parts dropNegatives() {
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] = parts[owner] > 0 ? parts[owner] : 0;
        }
        return this;
    }

    @Override
    public Parts scaleTo(double total, Parts otherwise) {
        double sum = dropNegatives().total();
        if (sum == 0) {
            return addShared(total, otherwise);
        }
        for (int owner = 0; owner < parts.length; owner++) {
            parts[owner] = portion(total, parts[owner], sum);
        }
        return this;
    }
}
