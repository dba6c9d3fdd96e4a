package org.anabranch.simulation.manager;

import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;

/** The recorders of groups, of portfolios, and of what the manager makes of each action. */
public final class DecisionRecorders {

    private DecisionRecorders() {}

    public static void add(Programme programme, Decisions decisions, Recorders recorders) {
        for (Programme.Group group : programme.groups()) {
            Decisions.Group decision = decisions.groups[group.index()];
            Recorders folder = recorders.in("groups").in(group.name());
            folder.addStandard("enabled", Unit.NONE, () -> decision.isEnabled() ? 1 : 0);
            folder.add("verdict", Unit.NONE, () -> codeOf(decision.verdict));
            folder.add("priority", Unit.NONE, decision::priority);
            folder.add("rank", Unit.NONE, () -> decision.rank);
            folder.add("estimatedCost", Unit.VOLUME, () -> decision.estimatedCost);
            folder.add("costWhenRanked", Unit.VOLUME, () -> decision.costWhenRanked);
            folder.add("availableWater", Unit.VOLUME, () -> decision.availableWater);
            for (Programme.Member member : group.members()) {
                Decisions.Action action = decisions.actions[member.index()];
                Recorders ofAction = recorders.in(member.path());
                ofAction.addFlag("enabled", () -> action.considered && decision.isEnabled());
                ofAction.add("priority", Unit.NONE, action::priority);
                ofAction.add("importance", Unit.NONE, () -> action.importance);
                ofAction.add("cost", Unit.VOLUME, () -> action.cost);
            }
        }
        for (Programme.Portfolio portfolio : programme.portfolios()) {
            Decisions.Portfolio figures = decisions.portfolios[portfolio.index()];
            Recorders folder = recorders.in("portfolios").in(portfolio.name());
            folder.add("balance", Unit.VOLUME, figures::balance);
            folder.add("balanceBeforeAdjustment", Unit.VOLUME, () -> figures.balanceBeforeAdjustment);
            folder.add("adjustment", Unit.VOLUME, () -> figures.adjustment);
            folder.add("balanceAfterPrioritisation", Unit.VOLUME, figures::balanceAfterPrioritisation);
            folder.add("orderable", Unit.VOLUME, figures::orderable);
        }
    }

    private static int codeOf(Decisions.Verdict verdict) {
        return switch (verdict) {
            case UNDECIDED -> 0;
            case DELIVERING -> 1;
            case FUNDED -> 2;
            case OUT_OF_SEASON -> 3;
            case UNIMPORTANT -> 4;
            case UNAFFORDABLE -> 5;
        };
    }
}
