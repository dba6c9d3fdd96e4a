package org.anabranch.simulation.ownership;

import org.anabranch.simulation.maths.Bounds;

/** The parts in a model with one owner, or none. */
final class SoleOwner extends Parts {
    private double part;

    @Override
    public int owners() {
        return 1;
    }

    @Override
    public double of(int owner) {
        return part;
    }

    @Override
    public double total() {
        return part;
    }

    @Override
    public void set(int owner, double value) {
        part = value;
    }

    @Override
    public Parts clear() {
        part = 0;
        return this;
    }

    @Override
    public Parts copy(Parts from) {
        part = from.total();
        return this;
    }

    @Override
    public Parts add(Parts more) {
        part += more.total();
        return this;
    }

    @Override
    public Parts subtract(Parts less) {
        part -= less.total();
        return this;
    }

    @Override
    public Parts addShared(double amount, Parts weights) {
        if (weights.total() != 0) {
            part += amount;
        }
        return this;
    }

    @Override
    public Parts dropNegatives() {
        part = Bounds.atLeast(0, part);
        return this;
    }

    @Override
    public Parts scaleTo(double total, Parts otherwise) {
        part = otherwise.total() != 0 || part > 0 ? total : 0;
        return this;
    }
}
