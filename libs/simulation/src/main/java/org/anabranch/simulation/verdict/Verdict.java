package org.anabranch.simulation.verdict;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;

/** One season of an action, or one translucency event: its days, its water in ML, and once it has ended, its cause. */
public final class Verdict {
    public final Cause cause = new Cause();
    int start;
    int end;
    double ordered;
    double charged;

    /** Counts the order that was due on one of its days, and what that cost in the end. */
    public void addWater(double volumeOrdered, double volumeCharged) {
        ordered += volumeOrdered;
        charged += volumeCharged;
    }

    /**
     * Ends it.
     *
     * @param whyMissed is read only if it was whole and not met
     */
    public void close(int firstDay, int lastDay, boolean whole, boolean met, Cause whyMissed) {
        start = firstDay;
        end = lastDay;
        if (!whole || met) {
            cause.set(whole ? Reason.ORDERED : Reason.PARTIAL);
        } else {
            cause.copy(whyMissed);
        }
    }

    public boolean isClosed() {
        return !cause.isNone();
    }

    void copyTo(Verdict other) {
        other.cause.copy(cause);
        if (cause.reason == Reason.ORDERED && !Tolerance.exceeds(ordered, 0)) {
            other.cause.set(Reason.UNAIDED);
        }
        other.start = start;
        other.end = end;
        other.ordered = ordered;
        other.charged = charged;
    }

    public void clear() {
        cause.set(Reason.NONE);
        start = 0;
        end = 0;
        ordered = 0;
        charged = 0;
    }

    public void persist(State state) {
        cause.persist(state, "cause");
        start = state.whole("start", start);
        end = state.whole("end", end);
        ordered = state.number("ordered", ordered);
        charged = state.number("charged", charged);
    }
}
