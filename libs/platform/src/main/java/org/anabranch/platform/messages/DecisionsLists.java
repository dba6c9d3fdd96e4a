package org.anabranch.platform.messages;

import org.anabranch.platform.Calls;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.v1.ActionDecisions;
import org.anabranch.v1.GroupDecisions;
import org.anabranch.v1.PortfolioDecisions;
import org.anabranch.v1.Verdict;

/** The decisions of one member after another, in a message. */
public final class DecisionsLists extends MessageLists {
    private static final Decisions.Verdict[] VERDICTS = Decisions.Verdict.values();

    private final Items<Double> functions;
    private final Items<Double> groupCondition;
    private final Items<Double> groupImportance;
    private final Items<Verdict> groupVerdict;
    private final Items<Integer> groupRank;
    private final Items<Double> groupEstimatedCost;
    private final Items<Double> groupCostWhenRanked;
    private final Items<Double> groupAvailableWater;
    private final Items<Integer> groupOutrankedBy;
    private final Items<Double> actionCondition;
    private final Items<Double> actionImportance;
    private final Items<Double> actionCost;
    private final Items<Boolean> actionConsidered;
    private final Items<Integer> actionFundedSeason;
    private final Items<Double> portfolioBalanceBeforeAdjustment;
    private final Items<Double> portfolioAdjustment;
    private final Items<Double> portfolioCommitted;
    private final Items<Double> portfolioOutOfReach;

    public DecisionsLists(org.anabranch.v1.Decisions message) {
        super("decisions");
        functions = items("functions", message.getFunctionsList());
        GroupDecisions groups = message.getGroups();
        groupCondition = items("groups.condition", groups.getConditionList());
        groupImportance = items("groups.importance", groups.getImportanceList());
        groupVerdict = items("groups.verdict", groups.getVerdictList());
        groupRank = items("groups.rank", groups.getRankList());
        groupEstimatedCost = items("groups.estimated_cost", groups.getEstimatedCostList());
        groupCostWhenRanked = items("groups.cost_when_ranked", groups.getCostWhenRankedList());
        groupAvailableWater = items("groups.available_water", groups.getAvailableWaterList());
        groupOutrankedBy = itemsOr("groups.outranked_by", groups.getOutrankedByList(), 0);
        ActionDecisions actions = message.getActions();
        actionCondition = items("actions.condition", actions.getConditionList());
        actionImportance = items("actions.importance", actions.getImportanceList());
        actionCost = items("actions.cost", actions.getCostList());
        actionConsidered = items("actions.considered", actions.getConsideredList());
        actionFundedSeason = itemsOr("actions.funded_season", actions.getFundedSeasonList(), 0);
        PortfolioDecisions portfolios = message.getPortfolios();
        portfolioBalanceBeforeAdjustment =
                items("portfolios.balance_before_adjustment", portfolios.getBalanceBeforeAdjustmentList());
        portfolioAdjustment = items("portfolios.adjustment", portfolios.getAdjustmentList());
        portfolioCommitted = items("portfolios.committed", portfolios.getCommittedList());
        portfolioOutOfReach = itemsOr("portfolios.out_of_reach", portfolios.getOutOfReachList(), 0.0);
    }

    /** Reads the next member's. */
    public void read(Decisions decisions) {
        functions.fill(decisions.functions);
        for (Decisions.Group group : decisions.groups) {
            group.condition = groupCondition.number();
            group.importance = groupImportance.number();
            group.verdict = fromMessage(groupVerdict.next());
            group.rank = groupRank.next();
            group.estimatedCost = groupEstimatedCost.number();
            group.costWhenRanked = groupCostWhenRanked.number();
            group.availableWater = groupAvailableWater.number();
            group.outrankedBy = groupOutrankedBy.next();
        }
        for (Decisions.Action action : decisions.actions) {
            action.condition = actionCondition.number();
            action.importance = actionImportance.number();
            action.cost = actionCost.number();
            action.considered = actionConsidered.next();
            action.fundedSeason = actionFundedSeason.next();
        }
        for (Decisions.Portfolio portfolio : decisions.portfolios) {
            portfolio.balanceBeforeAdjustment = portfolioBalanceBeforeAdjustment.number();
            portfolio.adjustment = portfolioAdjustment.number();
            portfolio.committed = portfolioCommitted.number();
            portfolio.outOfReach = portfolioOutOfReach.number();
        }
    }

    /** Writes the next member's. */
    public static org.anabranch.v1.Decisions.Builder add(
            Decisions decisions, org.anabranch.v1.Decisions.Builder message) {
        for (double value : decisions.functions) {
            message.addFunctions(value);
        }
        for (Decisions.Group group : decisions.groups) {
            message.getGroupsBuilder()
                    .addCondition(group.condition)
                    .addImportance(group.importance)
                    .addVerdict(toMessage(group.verdict))
                    .addRank(group.rank)
                    .addEstimatedCost(group.estimatedCost)
                    .addCostWhenRanked(group.costWhenRanked)
                    .addAvailableWater(group.availableWater)
                    .addOutrankedBy(group.outrankedBy);
        }
        for (Decisions.Action action : decisions.actions) {
            message.getActionsBuilder()
                    .addCondition(action.condition)
                    .addImportance(action.importance)
                    .addCost(action.cost)
                    .addConsidered(action.considered)
                    .addFundedSeason(action.fundedSeason);
        }
        for (Decisions.Portfolio portfolio : decisions.portfolios) {
            message.getPortfoliosBuilder()
                    .addBalanceBeforeAdjustment(portfolio.balanceBeforeAdjustment)
                    .addAdjustment(portfolio.adjustment)
                    .addCommitted(portfolio.committed)
                    .addOutOfReach(portfolio.outOfReach);
        }
        return message;
    }

    static Verdict toMessage(Decisions.Verdict verdict) {
        return switch (verdict) {
            case UNDECIDED -> Verdict.VERDICT_UNSPECIFIED;
            case DELIVERING -> Verdict.VERDICT_DELIVERING;
            case FUNDED -> Verdict.VERDICT_FUNDED;
            case UNAFFORDABLE -> Verdict.VERDICT_UNAFFORDABLE;
            case OUT_OF_SEASON -> Verdict.VERDICT_OUT_OF_SEASON;
            case UNIMPORTANT -> Verdict.VERDICT_UNIMPORTANT;
        };
    }

    private static Decisions.Verdict fromMessage(Verdict message) {
        for (Decisions.Verdict verdict : VERDICTS) {
            if (toMessage(verdict) == message) {
                return verdict;
            }
        }
        throw Calls.invalid("A verdict is not one that this version knows.");
    }
}
