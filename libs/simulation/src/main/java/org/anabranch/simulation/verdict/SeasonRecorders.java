package org.anabranch.simulation.verdict;

import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;

/** The recorders by which an action's verdicts reach every client. All are zero but on the day when one is given. */
public final class SeasonRecorders {
    private final Verdict today = new Verdict();

    public SeasonRecorders(Recorders action) {
        Recorders season = action.in("season");
        season.add("reason", Unit.NONE, () -> today.cause.reason.code());
        season.add("where", Unit.NONE, () -> today.cause.where);
        season.add("shortBy", Unit.VOLUME, () -> today.cause.shortBy);
        season.add("firstDay", Unit.NONE, () -> today.start);
        season.add("lastDay", Unit.NONE, () -> today.end);
        season.add("totalOrdered", Unit.VOLUME, () -> today.ordered);
        season.add("totalCharged", Unit.VOLUME, () -> today.charged);
    }

    public void clear() {
        today.clear();
    }

    /** Gives a verdict that is closed, which is then free for another season. */
    public void give(Verdict verdict) {
        giveSoFar(verdict);
        verdict.clear();
    }

    /** Gives one whose water is still arriving. A run that goes on from here will give it again, whole. */
    public void giveSoFar(Verdict verdict) {
        verdict.copyTo(today);
    }
}
