package org.anabranch.simulation.model;

/** What a manager counts an action as costing: a {@link Quantity} in ML, or one of the action's own estimates. */
public interface Cost {
    /** The part of its season that it has yet to order. */
    enum Estimate implements Cost {
        REMAINING
    }
}
