package org.anabranch.simulation.river;

/** What an element does in each pass of a day. It is a class, since Java calls an interface more slowly. */
public abstract class Turns {
    public abstract void openDay();

    /** Sets the constraints at the outlets from those at the inlets, for each day of the order period. */
    public abstract void constrain();

    /** Sets the orders at the inlets from those at the outlets, for each day of the order period. */
    public abstract void order();

    /** Sets today's flow at the outlets, and what is now on its way to them. */
    public abstract void flow();

    /** Follows the whole flow pass: settles debits and refunds. */
    public abstract void settle();
}
