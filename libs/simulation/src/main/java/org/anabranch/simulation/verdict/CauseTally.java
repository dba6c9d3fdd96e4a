package org.anabranch.simulation.verdict;

import java.util.Arrays;
import org.anabranch.simulation.state.State;

/** The causes of a season's bad days, from which the commonest is taken. */
public final class CauseTally {
    private static final int REASONS = Reason.values().length;

    /** By reason: its days, the least and the most that it was short by, and who was to blame for that most. */
    private final double[] days = new double[REASONS];

    private final double[] least = new double[REASONS];
    private final double[] most = new double[REASONS];
    private final double[] blamed = new double[REASONS];

    public void add(Cause cause) {
        int i = cause.reason.code();
        boolean first = days[i] == 0;
        days[i]++;
        least[i] = first ? cause.shortBy : Math.min(least[i], cause.shortBy);
        if (first || cause.shortBy > most[i]) {
            most[i] = cause.shortBy;
            blamed[i] = cause.where;
        }
    }

    public void clear() {
        Arrays.fill(days, 0);
    }

    public boolean isEmpty() {
        return days[commonest()] == 0;
    }

    /** Puts the commonest into a cause, with the least that it was short by. A tie goes to the earlier reason. */
    public Cause commonest(Cause into) {
        int i = commonest();
        return into.set(Reason.ofCode(i), (int) blamed[i], least[i]);
    }

    private int commonest() {
        int best = 0;
        for (int i = 1; i < REASONS; i++) {
            best = days[i] > days[best] ? i : best;
        }
        return best;
    }

    public void copy(CauseTally other) {
        System.arraycopy(other.days, 0, days, 0, REASONS);
        System.arraycopy(other.least, 0, least, 0, REASONS);
        System.arraycopy(other.most, 0, most, 0, REASONS);
        System.arraycopy(other.blamed, 0, blamed, 0, REASONS);
    }

    public void persist(State state) {
        state.numbers("days", days);
        state.numbers("least", least);
        state.numbers("most", most);
        state.numbers("blamed", blamed);
        Arrays.setAll(
                blamed, i -> state.renumbered("blamed/" + i, Reason.ofCode(i).blames(), (int) blamed[i]));
    }
}
