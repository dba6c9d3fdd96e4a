package org.anabranch.platform.messages;

import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.anabranch.platform.Calls;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.v1.Account;
import org.anabranch.v1.ActionDecision;
import org.anabranch.v1.ActionReading;
import org.anabranch.v1.GroupDecision;
import org.anabranch.v1.PortfolioDecision;
import org.anabranch.v1.Verdict;

/** The readings, the ledger and the decisions. A message that does not fit its model is INVALID_ARGUMENT. */
public final class DayMessages {
    private static final Decisions.Verdict[] VERDICTS = Decisions.Verdict.values();

    private DayMessages() {}

    public static org.anabranch.v1.Readings toMessage(Readings readings) {
        var message = org.anabranch.v1.Readings.newBuilder();
        addEach(readings.activeVolumes, message::addActiveVolumes);
        addEach(readings.values, message::addValues);
        for (Readings.Action action : readings.actions) {
            message.addActions(ActionReading.newBuilder()
                    .setConsidered(action.considered)
                    .setInSeason(action.inSeason)
                    .setDelivering(action.delivering)
                    .setCondition(action.condition)
                    .setCost(action.cost));
        }
        return message.build();
    }

    public static void copy(org.anabranch.v1.Readings message, Readings readings) {
        fill(
                readings.activeVolumes,
                message.getActiveVolumesCount(),
                message::getActiveVolumes,
                "readings.active_volumes");
        fill(readings.values, message.getValuesCount(), message::getValues, "readings.values");
        expect(readings.actions.length, message.getActionsCount(), "readings.actions");
        for (int i = 0; i < readings.actions.length; i++) {
            ActionReading from = message.getActions(i);
            Readings.Action action = readings.actions[i];
            action.considered = from.getConsidered();
            action.inSeason = from.getInSeason();
            action.delivering = from.getDelivering();
            action.condition = finite(from.getCondition());
            action.cost = finite(from.getCost());
        }
    }

    public static org.anabranch.v1.Ledger toMessage(Ledger ledger) {
        var message = org.anabranch.v1.Ledger.newBuilder();
        addEach(ledger.allocations, message::addAllocations);
        addEach(ledger.resources, message::addResources);
        addEach(ledger.lossAccounts, message::addLossAccounts);
        addEach(ledger.triggers, message::addTriggers);
        addEach(ledger.functions, message::addFunctions);
        for (Ledger.Account account : ledger.accounts) {
            message.addAccounts(Account.newBuilder()
                    .setBalance(account.balance)
                    .setBalanceAfterAssessment(account.balanceAfterAssessment)
                    .setBroughtIn(account.broughtIn)
                    .setUsage(account.usage)
                    .setHeld(account.held)
                    .setUnreleased(account.unreleased)
                    .setCredited(account.credited)
                    .setDebited(account.debited)
                    .setRefunded(account.refunded)
                    .setForfeit(account.forfeit)
                    .setRestricted(account.restricted));
        }
        return message.build();
    }

    public static void copy(org.anabranch.v1.Ledger message, Ledger ledger) {
        fill(ledger.allocations, message.getAllocationsCount(), message::getAllocations, "ledger.allocations");
        fill(ledger.resources, message.getResourcesCount(), message::getResources, "ledger.resources");
        fill(ledger.functions, message.getFunctionsCount(), message::getFunctions, "ledger.functions");
        fill(ledger.lossAccounts, message.getLossAccountsCount(), message::getLossAccounts, "ledger.loss_accounts");
        fill(ledger.triggers, message.getTriggersCount(), message::getTriggers, "ledger.triggers");
        expect(ledger.accounts.length, message.getAccountsCount(), "ledger.accounts");
        for (int i = 0; i < ledger.accounts.length; i++) {
            Account from = message.getAccounts(i);
            Ledger.Account account = ledger.accounts[i];
            account.balance = finite(from.getBalance());
            account.balanceAfterAssessment = finite(from.getBalanceAfterAssessment());
            account.broughtIn = finite(from.getBroughtIn());
            account.usage = finite(from.getUsage());
            account.held = finite(from.getHeld());
            account.unreleased = finite(from.getUnreleased());
            account.credited = finite(from.getCredited());
            account.debited = finite(from.getDebited());
            account.refunded = finite(from.getRefunded());
            account.forfeit = finite(from.getForfeit());
            account.restricted = finite(from.getRestricted());
        }
    }

    public static org.anabranch.v1.Decisions toMessage(Decisions decisions) {
        var message = org.anabranch.v1.Decisions.newBuilder();
        addEach(decisions.functions, message::addFunctions);
        for (Decisions.Group group : decisions.groups) {
            message.addGroups(GroupDecision.newBuilder()
                    .setCondition(group.condition)
                    .setImportance(group.importance)
                    .setVerdict(toMessage(group.verdict))
                    .setRank(group.rank)
                    .setEstimatedCost(group.estimatedCost)
                    .setCostWhenRanked(group.costWhenRanked)
                    .setAvailableWater(group.availableWater));
        }
        for (Decisions.Action action : decisions.actions) {
            message.addActions(ActionDecision.newBuilder()
                    .setCondition(action.condition)
                    .setImportance(action.importance)
                    .setCost(action.cost)
                    .setConsidered(action.considered));
        }
        for (Decisions.Portfolio portfolio : decisions.portfolios) {
            message.addPortfolios(PortfolioDecision.newBuilder()
                    .setBalanceBeforeAdjustment(portfolio.balanceBeforeAdjustment)
                    .setAdjustment(portfolio.adjustment)
                    .setCommitted(portfolio.committed));
        }
        return message.build();
    }

    public static void copy(org.anabranch.v1.Decisions message, Decisions decisions) {
        fill(decisions.functions, message.getFunctionsCount(), message::getFunctions, "decisions.functions");
        expect(decisions.groups.length, message.getGroupsCount(), "decisions.groups");
        expect(decisions.actions.length, message.getActionsCount(), "decisions.actions");
        expect(decisions.portfolios.length, message.getPortfoliosCount(), "decisions.portfolios");
        for (int i = 0; i < decisions.groups.length; i++) {
            GroupDecision from = message.getGroups(i);
            Decisions.Group group = decisions.groups[i];
            group.condition = finite(from.getCondition());
            group.importance = finite(from.getImportance());
            group.verdict = fromMessage(from.getVerdict());
            group.rank = from.getRank();
            group.estimatedCost = finite(from.getEstimatedCost());
            group.costWhenRanked = finite(from.getCostWhenRanked());
            group.availableWater = finite(from.getAvailableWater());
        }
        for (int i = 0; i < decisions.actions.length; i++) {
            ActionDecision from = message.getActions(i);
            Decisions.Action action = decisions.actions[i];
            action.condition = finite(from.getCondition());
            action.importance = finite(from.getImportance());
            action.cost = finite(from.getCost());
            action.considered = from.getConsidered();
        }
        for (int i = 0; i < decisions.portfolios.length; i++) {
            PortfolioDecision from = message.getPortfolios(i);
            Decisions.Portfolio portfolio = decisions.portfolios[i];
            portfolio.balanceBeforeAdjustment = finite(from.getBalanceBeforeAdjustment());
            portfolio.adjustment = finite(from.getAdjustment());
            portfolio.committed = finite(from.getCommitted());
        }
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

    private static void addEach(double[] values, DoubleConsumer list) {
        for (double value : values) {
            list.accept(value);
        }
    }

    private static void fill(double[] values, int count, IntToDoubleFunction list, String field) {
        expect(values.length, count, field);
        for (int i = 0; i < count; i++) {
            values[i] = finite(list.applyAsDouble(i));
        }
    }

    private static void expect(int wanted, int count, String field) {
        if (count != wanted) {
            throw Calls.invalid(
                    field + " has " + count + " items, but the model has " + wanted + ". GetModel gives its layout.");
        }
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw Calls.invalid("A reading, balance or decision is " + value + ". Give finite numbers.");
        }
        return value;
    }
}
