package org.anabranch.simulation.accounts;

import java.util.List;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Functions;
import org.anabranch.simulation.values.Scope;

/** The first step of a day. It reads the readings, changes the ledger, and keeps nothing of its own. */
public final class Assessment {
    private final Ledger ledger;
    private final Today today;
    private final SeasonClock waterYear;
    private final int firstDay;
    private final Functions functions;
    private final Functions.Batch everyFunction;
    private final AccountingSystem[] systems;

    public Assessment(AccountBook book, List<String> functionNames, Readings readings, Ledger ledger, Scope scope) {
        this.ledger = ledger;
        today = scope.today();
        waterYear = scope.waterYear();
        firstDay = scope.vocabulary().period().firstDay();
        functions = new Functions(functionNames, ledger.functions, scope);
        everyFunction = functions.all();
        systems = book.systems().stream()
                .map(system -> AccountingSystem.of(new Resource(system, book, readings, ledger, scope), scope))
                .toArray(AccountingSystem[]::new);
    }

    /** Systems go in the order listed, and functions are evaluated before each, so one can build on another. */
    public void assess(int day) {
        today.moveTo(day);
        functions.openDay();
        for (AccountingSystem system : systems) {
            system.noteYesterday();
        }
        clearDailyMovements();
        boolean newYear = day > firstDay && waterYear.startsOn(day);
        if (newYear) {
            for (AccountingSystem system : systems) {
                system.rollOver(day);
            }
        }
        everyFunction.evaluate(FunctionDefinition.Time.ASSESSMENT);
        for (int i = 0; i < systems.length; i++) {
            if (i > 0) {
                everyFunction.evaluate(FunctionDefinition.Time.ASSESSMENT);
            }
            systems[i].run(day, day == firstDay, newYear);
        }
        for (Ledger.Account account : ledger.accounts) {
            account.balanceAfterAssessment = account.balance;
        }
    }

    private void clearDailyMovements() {
        for (Ledger.Account account : ledger.accounts) {
            account.credited = 0;
            account.debited = 0;
            account.refunded = 0;
            account.forfeit = 0;
        }
    }
}
