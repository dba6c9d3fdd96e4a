package org.anabranch.simulation.verdict;

import org.anabranch.simulation.state.State;

/** The verdict on a baseflow's season or a translucency event, whose days each stand alone. Volumes are in ML. */
public final class DailyJudge {
    private final Verdict verdict = new Verdict();
    private final CauseTally badDays = new CauseTally();
    private final Cause commonest = new Cause();
    private double lacked;

    public void addBadDay(Cause cause, double lacking) {
        badDays.add(cause);
        lacked += lacking;
    }

    /** Ends it. {@code impossible} is a reason for which it could never have been met, or none. */
    public void close(int firstDay, int lastDay, boolean whole, boolean met, Reason impossible) {
        badDays.commonest(commonest);
        if (impossible != Reason.NONE) {
            commonest.set(impossible);
        } else if (commonest.reason.isFailedDelivery()) {
            commonest.shortBy = lacked;
        }
        verdict.close(firstDay, lastDay, whole, met, commonest);
        badDays.clear();
        lacked = 0;
    }

    /** Counts today's water, and gives the verdict if one was reached today. */
    public void closeDay(double ordered, double charged, SeasonRecorders recorders) {
        verdict.addWater(ordered, charged);
        if (verdict.isClosed()) {
            recorders.give(verdict);
        }
    }

    public void persist(State state) {
        verdict.persist(state);
        badDays.persist(state.in("badDays"));
        lacked = state.number("lacked", lacked);
    }
}
