package org.anabranch.simulation.environment;

import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.manager.Programme;
import org.anabranch.simulation.model.Cost;
import org.anabranch.simulation.verdict.Cause;
import org.anabranch.simulation.verdict.Reason;

/** An action's ties to its manager. */
record Sponsor(
        int groupIndex,
        Decisions.Group group,
        Decisions.Action standing,
        Readings.Action reading,
        boolean costsRemaining) {

    static Sponsor of(Programme.Member member, Management management) {
        return new Sponsor(
                member.group(),
                management.decisions().groups[member.group()],
                management.decisions().actions[member.index()],
                management.readings().actions[member.index()],
                member.definition().cost() == Cost.Estimate.REMAINING);
    }

    /** Whether the action may begin something in a season. Unless it goes by the day, a decision must have funded that season. */
    boolean enables(int season) {
        int funded = standing.fundedSeason;
        return group.isEnabled()
                && (reading.byDay
                        || (funded == reading.season && (funded == Readings.Action.NO_SEASON || season <= funded)));
    }

    /** Says why it may not. */
    void explainRefusal(Cause cause) {
        double missedBy = group.costWhenRanked - group.availableWater;
        if (group.importance <= 0) {
            cause.set(Reason.NO_IMPORTANCE);
        } else if (group.verdict != Decisions.Verdict.UNAFFORDABLE) {
            cause.set(Reason.UNDECIDED);
        } else {
            cause.set(group.outrankedBy > 0 ? Reason.OUTRANKED : Reason.UNAFFORDABLE, group.outrankedBy, missedBy);
        }
    }
}
