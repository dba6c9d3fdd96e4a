package org.anabranch.simulation.exchange;

import java.util.stream.Stream;
import org.anabranch.simulation.state.Roll;
import org.anabranch.simulation.state.State;

/** What the flow managers decided, and the figures behind it. Costs and balances are in ML. */
public final class Decisions {
    public final Group[] groups;
    public final Action[] actions;
    public final Portfolio[] portfolios;

    /** The results of the functions that are evaluated at prioritisation. */
    public final double[] functions;

    public Decisions(int groupCount, int actionCount, int portfolioCount, double[] functions) {
        this.groups = Stream.generate(Group::new).limit(groupCount).toArray(Group[]::new);
        this.actions = Stream.generate(Action::new).limit(actionCount).toArray(Action[]::new);
        this.portfolios = Stream.generate(Portfolio::new).limit(portfolioCount).toArray(Portfolio[]::new);
        this.functions = functions;
    }

    /** Why a group is or is not enabled. */
    public enum Verdict {
        UNDECIDED,
        DELIVERING,
        FUNDED,
        UNAFFORDABLE,
        OUT_OF_SEASON,
        UNIMPORTANT
    }

    /** The terms on which an action or a group competes. */
    public static class Standing {
        public double condition;
        public double importance;

        /** Condition over importance, so that lower is more urgent. Zero for one with no importance. */
        public double priority() {
            return importance > 0 ? condition / importance : 0;
        }

        /** Negative if this comes before the other: by priority, then by importance and condition, high first. */
        public int compareUrgency(Standing other) {
            int order = comparePriority(other);
            if (order == 0) {
                order = Double.compare(other.importance, importance);
            }
            return order != 0 ? order : Double.compare(other.condition, condition);
        }

        public int comparePriority(Standing other) {
            return Double.compare(sortingPriority(), other.sortingPriority());
        }

        /** The last twelve bits are rounded away, so that 0.3 / 3 ties with 0.1 / 1. */
        private double sortingPriority() {
            return importance > 0
                    ? Double.longBitsToDouble((Double.doubleToLongBits(priority()) + 0x800) & ~0xFFFL)
                    : Double.POSITIVE_INFINITY;
        }

        void persist(State state) {
            condition = state.number("condition", condition);
            importance = state.number("importance", importance);
        }
    }

    /** An action in a group. */
    public static final class Action extends Standing {
        public double cost;

        /** Whether the manager takes any notice of it. */
        public boolean considered;

        /** The season that a decision funded, while it has more of that to order. Zero stands for whichever it is in. */
        public int fundedSeason;

        @Override
        void persist(State state) {
            super.persist(state);
            considered = state.flag("considered", considered);
            cost = state.number("cost", cost);
            fundedSeason = state.since(2).whole("fundedSeason", fundedSeason);
        }
    }

    /** A group, which stands as its most urgent action does. */
    public static final class Group extends Standing {
        public Verdict verdict = Verdict.UNDECIDED;

        /** Its turn, from 1, at its manager's latest decision. Zero before the first. */
        public int rank;

        public double estimatedCost;
        public double costWhenRanked;
        public double availableWater;

        /** If only what others had committed made it unaffordable, the number from 1 of the group that took most. */
        public int outrankedBy;

        public boolean isEnabled() {
            return verdict == Verdict.DELIVERING || verdict == Verdict.FUNDED;
        }

        @Override
        void persist(State state) {
            super.persist(state);
            verdict = state.choice("verdict", verdict);
            rank = state.whole("rank", rank);
            estimatedCost = state.number("estimatedCost", estimatedCost);
            costWhenRanked = state.number("costWhenRanked", costWhenRanked);
            availableWater = state.number("availableWater", availableWater);
            outrankedBy = state.since(2).whole("outrankedBy", outrankedBy);
            outrankedBy = state.renumbered("outrankedBy", Roll.GROUPS, outrankedBy);
        }
    }

    /** A portfolio, as its manager counts it. */
    public static final class Portfolio {
        public double balanceBeforeAdjustment;
        public double adjustment;

        /** The part of the balance that could not be delivered today: on its way already, beyond a usage limit, or lost to efficiency. */
        public double outOfReach;

        /** The costs of enabled groups that fall to it. */
        public double committed;

        public double balance() {
            return balanceBeforeAdjustment + adjustment;
        }

        public double balanceAfterPrioritisation() {
            return Math.max(0, balance() - committed);
        }

        /** What could be ordered today, with the adjustment. */
        public double orderable() {
            return Math.max(0, balance() - outOfReach);
        }

        public double available() {
            return Math.max(0, orderable() - committed);
        }

        private void persist(State state) {
            balanceBeforeAdjustment = state.number("balanceBeforeAdjustment", balanceBeforeAdjustment);
            adjustment = state.number("adjustment", adjustment);
            committed = state.number("committed", committed);
            outOfReach = state.since(2).number("outOfReach", outOfReach);
        }
    }

    public void persist(State state) {
        state.numbers("functions", Roll.PRIORITISATION_FUNCTIONS, functions);
        for (int i = 0; i < groups.length; i++) {
            groups[i].persist(state.in("groups", Roll.GROUPS, i));
        }
        for (int i = 0; i < actions.length; i++) {
            actions[i].persist(state.in("actions", Roll.MANAGED_ACTIONS, i));
        }
        for (int i = 0; i < portfolios.length; i++) {
            portfolios[i].persist(state.in("portfolios", Roll.PORTFOLIOS, i));
        }
    }
}
