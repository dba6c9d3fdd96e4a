package org.anabranch.simulation.manager;

import java.util.Arrays;
import java.util.List;
import org.anabranch.simulation.accounts.AccountBook;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.values.Functions;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** One manager. It goes down its ranking of groups, and enables each that the water still uncommitted can pay for. */
final class FlowManager {
    private final Ledger ledger;
    private final Value decisionPoint;
    private final Functions.Batch functions;
    private final Holdings[] portfolios;
    private final Candidate[] groups;
    private final Candidate[] ranking;

    /** A portfolio's accounts and their adjustments. */
    private record Holdings(Decisions.Portfolio figures, List<AccountBook.Account> accounts, List<Value> adjustments) {}

    FlowManager(
            Programme.Manager manager,
            Readings readings,
            Ledger ledger,
            Decisions decisions,
            Functions.Batch functions,
            Scope scope) {
        this.functions = functions;
        this.ledger = ledger;
        decisionPoint = scope.value(manager.decisionPoint());
        portfolios = manager.portfolios().stream()
                .map(portfolio -> new Holdings(
                        decisions.portfolios[portfolio.index()],
                        portfolio.pool().accounts(),
                        portfolio.adjustments().stream().map(scope::value).toList()))
                .toArray(Holdings[]::new);
        groups = manager.groups().stream()
                .map(group -> new Candidate(group, readings, decisions, scope))
                .toArray(Candidate[]::new);
        ranking = groups.clone();
    }

    void prioritise(int day) {
        for (Holdings portfolio : portfolios) {
            portfolio.figures().committed = 0;
        }
        for (Candidate group : groups) {
            group.weigh(day);
        }
        countBalancesAndCosts(day);
        if (decisionPoint.holdsOn(day)) {
            decide(day);
        } else {
            standByLastDecision();
        }
    }

    /** A cost or an adjustment may depend on what has been enabled, so both are worked out again after each group. */
    private void decide(int day) {
        Arrays.sort(ranking, Candidate.RANKING);
        for (int i = 0; i < ranking.length; i++) {
            ranking[i].decide(ranking, i);
            functions.evaluate(FunctionDefinition.Time.PRIORITISATION);
            countBalancesAndCosts(day);
        }
    }

    private void standByLastDecision() {
        Arrays.sort(ranking, Candidate.BY_LAST_RANK);
        for (Candidate group : ranking) {
            group.commitCostIfEnabled();
        }
    }

    private void countBalancesAndCosts(int day) {
        for (Holdings portfolio : portfolios) {
            double balance = 0;
            double adjustment = 0;
            double outOfReach = 0;
            for (int i = 0; i < portfolio.accounts().size(); i++) {
                AccountBook.Account written = portfolio.accounts().get(i);
                Ledger.Account account = ledger.accounts[written.index()];
                balance += account.balance;
                outOfReach += account.balance
                        - account.orderable() * written.definition().efficiency();
                adjustment += portfolio.adjustments().get(i).on(day);
            }
            portfolio.figures().balanceBeforeAdjustment = balance;
            portfolio.figures().adjustment = adjustment;
            portfolio.figures().outOfReach = outOfReach;
        }
        for (Candidate group : groups) {
            group.estimateCost(day);
        }
    }
}
