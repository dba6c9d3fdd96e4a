package org.anabranch.simulation.recording;

/** The points in a day at which an element's recorders get their new values, in order. */
public enum Stage {
    NOT_STARTED,
    OPENED,
    DEMANDS,
    CONSTRAINTS,
    ORDERS,
    INFLOW,
    FLOW,
    SETTLED
}
