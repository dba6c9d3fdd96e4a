package org.anabranch.simulation.verdict;

import org.anabranch.simulation.state.State;

/** A reason with its particulars. It is written over from day to day. */
public final class Cause {
    public Reason reason = Reason.NONE;

    /** The number of the element or the group that is to blame, counted from 1. Zero if there is none. */
    public int where;

    /** In ML. */
    public double shortBy;

    public Cause set(Reason newReason) {
        return set(newReason, 0, 0);
    }

    public Cause set(Reason newReason, int blamed, double volume) {
        reason = newReason;
        where = blamed;
        shortBy = volume;
        return this;
    }

    public Cause copy(Cause other) {
        return set(other.reason, other.where, other.shortBy);
    }

    public boolean isNone() {
        return reason == Reason.NONE;
    }

    public void persist(State state, String name) {
        double[] cells = {reason.code(), where, shortBy};
        state.numbers(name, cells);
        set(Reason.ofCode((int) cells[0]), (int) cells[1], cells[2]);
        where = state.renumbered(name, reason.blames(), where);
    }
}
