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
    /** Delivering groups first, then those enabled last time that have more to order, then by urgency and by name. */
    static final Comparator<Candidate> RANKING = Comparator.<Candidate, Boolean>comparing(group -> !group.delivering)
            .thenComparing(group -> !group.holdsItsPlace)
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
    private boolean holdsItsPlace;
    private boolean inSeason;

    /** One of its actions. */
    private record Entry(Readings.Action reading, Decisions.Action decision, Value importance, Value cost) {
        /** Whether it is a translucency in the middle of an event. */
        boolean goesOnByDay() {
            return reading.considered && reading.byDay && reading.delivering;
        }

        /** Funding lapses with the season that it was for. */
        void checkFunding() {
            boolean stands = decision.fundedSeason == 0 || decision.fundedSeason == reading.season;
            decision.fundedSeason = stands ? reading.season : Readings.Action.NO_SEASON;
        }

        boolean hasFundedWork() {
            return goesOnByDay() || (reading.considered && decision.fundedSeason != Readings.Action.NO_SEASON);
        }
    }

    Candidate(Programme.Group group, Readings readings, Decisions decisions, Scope scope) {
        index = group.index();
        decision = decisions.groups[index];
        actions = group.members().stream()
                .map(member -> {
                    Readings.Action reading = readings.actions[member.index()];
                    Quantity importance = member.definition().importance();
                    return new Entry(
                            reading,
                            decisions.actions[member.index()],
                            importance == null ? Value.ZERO : scope.value(importance),
                            member.definition().cost() instanceof Quantity cost
                                    ? scope.nonNegative(cost)
                                    : day -> reading.cost);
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
        holdsItsPlace = false;
        inSeason = false;
        decision.importance = 0;
        decision.condition = 0;
        for (Entry action : actions) {
            boolean considered = action.reading().considered;
            action.decision().considered = considered;
            action.decision().condition = action.reading().condition;
            action.decision().importance = considered ? action.importance().on(day) : 0;
            action.checkFunding();
            delivering |= considered && action.reading().delivering && !action.reading().byDay;
            holdsItsPlace |= decision.isEnabled() && action.hasFundedWork();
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

    /** Takes its turn in a ranking, after all before it have had theirs. */
    void decide(Candidate[] ranking, int turn) {
        decision.rank = turn + 1;
        decision.costWhenRanked = decision.estimatedCost;
        decision.availableWater = availableWater();
        decision.verdict = verdict();
        decision.outrankedBy = isOutranked() ? greatestRival(ranking, turn) : 0;
        for (Entry action : actions) {
            action.decision().fundedSeason = decision.isEnabled() ? action.reading().season : Readings.Action.NO_SEASON;
        }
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
        return isCoveredBy(decision.availableWater) ? Decisions.Verdict.FUNDED : Decisions.Verdict.UNAFFORDABLE;
    }

    /** A translucency event goes on with whatever is left for it, rather than stop and start as an account is topped up. */
    private boolean isCoveredBy(double water) {
        double firm = decision.estimatedCost;
        for (Entry action : actions) {
            firm -= action.goesOnByDay() ? action.decision().cost : 0;
        }
        return Tolerance.reaches(water, decision.estimatedCost) || Tolerance.exceeds(water, firm);
    }

    private boolean isOutranked() {
        double held = 0;
        for (Decisions.Portfolio portfolio : portfolios) {
            held += portfolio.orderable();
        }
        return decision.verdict == Decisions.Verdict.UNAFFORDABLE && isCoveredBy(held);
    }

    /** The number, from 1, of the earlier group that committed most of this one's portfolios. */
    private int greatestRival(Candidate[] ranking, int turn) {
        int rival = 0;
        double most = 0;
        for (int earlier = 0; earlier < turn; earlier++) {
            double taken = ranking[earlier].committedFrom(portfolios);
            if (taken > most) {
                most = taken;
                rival = ranking[earlier].index + 1;
            }
        }
        return rival;
    }

    private double committedFrom(Decisions.Portfolio[] others) {
        double total = 0;
        for (int i = 0; decision.isEnabled() && i < portfolios.length; i++) {
            for (Decisions.Portfolio other : others) {
                total += other == portfolios[i] ? parts[i] : 0;
            }
        }
        return total;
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
