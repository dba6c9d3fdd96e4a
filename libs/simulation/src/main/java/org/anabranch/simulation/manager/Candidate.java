package org.anabranch.simulation.manager;

import java.util.Comparator;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.maths.Tiers;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** A group that competes for water. */
final class Candidate {
    /** Delivering groups first, then those enabled last time, then by urgency and by name. */
    static final Comparator<Candidate> RANKING = Comparator.<Candidate, Boolean>comparing(group -> !group.delivering)
            .thenComparing(group -> !group.decision.isEnabled())
            .thenComparing((first, second) -> first.decision.compareUrgency(second.decision))
            .thenComparingInt(group -> group.index);

    static final Comparator<Candidate> BY_LAST_RANK = Comparator.comparingInt(group -> group.decision.rank);

    private final int index;
    private final Decisions.Group decision;
    private final Entry[] actions;
    private final Decisions.Portfolio[] portfolios;
    private final Tiers tiers;
    private final double[] available;
    private final double[] parts;
    private boolean delivering;
    private boolean inSeason;

    /** One of its actions. */
    private record Entry(Readings.Action reading, Decisions.Action decision, Value importance, Value cost) {}

    Candidate(Programme.Group group, Readings readings, Decisions decisions, Scope scope) {
        index = group.index();
        decision = decisions.groups[index];
        actions = group.members().stream()
                .map(member -> {
                    Readings.Action reading = readings.actions[member.index()];
                    Quantity cost = member.definition().cost();
                    return new Entry(
                            reading,
                            decisions.actions[member.index()],
                            scope.value(member.definition().importance()),
                            cost == null ? day -> reading.cost : scope.nonNegative(cost));
                })
                .toArray(Entry[]::new);
        portfolios = group.portfolios().stream()
                .map(portfolio -> decisions.portfolios[portfolio.index()])
                .toArray(Decisions.Portfolio[]::new);
        tiers = group.tiers();
        available = new double[portfolios.length];
        parts = new double[portfolios.length];
    }

    /** Works out the priority of each action. The group takes that of its most urgent. */
    void weigh(int day) {
        delivering = false;
        inSeason = false;
        decision.importance = 0;
        decision.condition = 0;
        for (Entry action : actions) {
            boolean considered = action.reading().considered;
            action.decision().considered = considered;
            action.decision().condition = action.reading().condition;
            action.decision().importance = considered ? action.importance().on(day) : 0;
            delivering |= considered && action.reading().delivering;
            inSeason |= considered && action.reading().inSeason;
            if (action.decision().importance > 0 && action.decision().compareUrgency(decision) < 0) {
                decision.importance = action.decision().importance;
                decision.condition = action.decision().condition;
            }
        }
    }

    void estimateCost(int day) {
        double total = 0;
        for (Entry action : actions) {
            action.decision().cost = action.reading().considered ? action.cost().on(day) : 0;
            total += action.decision().cost;
        }
        decision.estimatedCost = total;
    }

    void decide(int rank) {
        decision.rank = rank;
        decision.costWhenRanked = decision.estimatedCost;
        decision.availableWater = availableWater();
        decision.verdict = verdict();
        commitCostIfEnabled();
    }

    private Decisions.Verdict verdict() {
        if (delivering) {
            return Decisions.Verdict.DELIVERING;
        }
        if (decision.importance <= 0) {
            return Decisions.Verdict.UNIMPORTANT;
        }
        if (!inSeason) {
            return Decisions.Verdict.OUT_OF_SEASON;
        }
        return Tolerance.reaches(decision.availableWater, decision.estimatedCost)
                ? Decisions.Verdict.FUNDED
                : Decisions.Verdict.UNAFFORDABLE;
    }

    /** Keeps the cost from the groups that come after, as far as there is water. No account is touched. */
    void commitCostIfEnabled() {
        if (decision.isEnabled()) {
            tiers.split(Math.min(decision.estimatedCost, availableWater()), available, parts);
            for (int i = 0; i < portfolios.length; i++) {
                portfolios[i].committed += parts[i];
            }
        }
    }

    private double availableWater() {
        double total = 0;
        for (int i = 0; i < portfolios.length; i++) {
            available[i] = portfolios[i].available();
            total += available[i];
        }
        return total;
    }
}
