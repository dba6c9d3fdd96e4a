package org.anabranch.simulation.accounts;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;

/** The recorders of accounts, and their totals by type, host and system. */
public final class LedgerRecorders {

    private LedgerRecorders() {}

    /** Adds them all. A host is a supply point, a water user or a portfolio, and {@code hosts} has the account names of each. */
    public static void add(AccountBook book, Map<String, Set<String>> hosts, Ledger ledger, Recorders recorders) {
        for (AccountBook.Scheme system : book.systems()) {
            Recorders folder = recorders.in("accounting").in(system.name());
            folder.add("availableResource", Unit.VOLUME, () -> ledger.resources[system.index()]);
            if (system.definition().method() == AccountingDefinition.Method.CONTINUOUS) {
                folder.add("lossAccount", Unit.VOLUME, () -> ledger.lossAccounts[system.index()]);
            }
            addTotals(system.accounts(), ledger, folder, false);
            for (AccountBook.Type type : system.types()) {
                folder.in(type.name())
                        .addStandard("allocation", Unit.PER_SHARE, () -> ledger.allocations[type.index()]);
                addTotals(type.accounts(), ledger, folder.in(type.name()), false);
            }
            hosts.forEach((host, names) -> {
                List<AccountBook.Account> held = system.accounts().stream()
                        .filter(account -> names.contains(account.name()))
                        .toList();
                if (!held.isEmpty()) {
                    addTotals(held, ledger, folder.in("hosts").in(host), false);
                }
            });
            for (AccountBook.Account account : system.accounts()) {
                addTotals(List.of(account), ledger, recorders.in("accounts").in(account.name()), true);
            }
        }
    }

    private static void addTotals(
            List<AccountBook.Account> members, Ledger ledger, Recorders folder, boolean standard) {
        Ledger.Account[] accounts =
                members.stream().map(member -> ledger.accounts[member.index()]).toArray(Ledger.Account[]::new);
        if (standard) {
            folder.addStandard("balance", Unit.VOLUME, total(accounts, account -> account.balance));
        } else {
            folder.add("balance", Unit.VOLUME, total(accounts, account -> account.balance));
        }
        folder.add("balanceAfterAssessment", Unit.VOLUME, total(accounts, account -> account.balanceAfterAssessment));
        folder.add("carryover", Unit.VOLUME, total(accounts, Ledger.Account::carryover));
        folder.add("orderable", Unit.VOLUME, total(accounts, Ledger.Account::orderable));
        folder.add("usage", Unit.VOLUME, total(accounts, account -> account.usage));
        folder.add("credited", Unit.VOLUME, total(accounts, account -> account.credited));
        folder.add("debited", Unit.VOLUME, total(accounts, account -> account.debited));
        folder.add("refunded", Unit.VOLUME, total(accounts, account -> account.refunded));
        folder.add("forfeit", Unit.VOLUME, total(accounts, account -> account.forfeit));
    }

    private static DoubleSupplier total(Ledger.Account[] accounts, ToDoubleFunction<Ledger.Account> part) {
        return () -> {
            double total = 0;
            for (Ledger.Account account : accounts) {
                total += part.applyAsDouble(account);
            }
            return total;
        };
    }
}
