package org.anabranch.platform.messages;

import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.v1.Accounts;

/** The ledger of one member after another, in a message. */
public final class LedgerLists extends MessageLists {
    private final Items<Double> allocations;
    private final Items<Double> uncredited;
    private final Items<Double> resources;
    private final Items<Double> lossAccounts;
    private final Items<Double> triggers;
    private final Items<Double> functions;
    private final Items<Double> balance;
    private final Items<Double> balanceAfterAssessment;
    private final Items<Double> broughtIn;
    private final Items<Double> usage;
    private final Items<Double> held;
    private final Items<Double> unreleased;
    private final Items<Double> restricted;
    private final Items<Double> credited;
    private final Items<Double> debited;
    private final Items<Double> refunded;
    private final Items<Double> forfeit;

    public LedgerLists(org.anabranch.v1.Ledger message) {
        super("ledger");
        allocations = items("allocations", message.getAllocationsList());
        // A program written before this list was added does not send it.
        uncredited = itemsOr("uncredited", message.getUncreditedList(), 0.0);
        resources = items("resources", message.getResourcesList());
        lossAccounts = items("loss_accounts", message.getLossAccountsList());
        triggers = items("triggers", message.getTriggersList());
        functions = items("functions", message.getFunctionsList());
        Accounts accounts = message.getAccounts();
        balance = items("accounts.balance", accounts.getBalanceList());
        balanceAfterAssessment = items("accounts.balance_after_assessment", accounts.getBalanceAfterAssessmentList());
        broughtIn = items("accounts.brought_in", accounts.getBroughtInList());
        usage = items("accounts.usage", accounts.getUsageList());
        held = items("accounts.held", accounts.getHeldList());
        unreleased = items("accounts.unreleased", accounts.getUnreleasedList());
        restricted = items("accounts.restricted", accounts.getRestrictedList());
        credited = items("accounts.credited", accounts.getCreditedList());
        debited = items("accounts.debited", accounts.getDebitedList());
        refunded = items("accounts.refunded", accounts.getRefundedList());
        forfeit = items("accounts.forfeit", accounts.getForfeitList());
    }

    /** Reads the next member's. */
    public void read(Ledger ledger) {
        allocations.fill(ledger.allocations);
        uncredited.fill(ledger.uncredited);
        resources.fill(ledger.resources);
        lossAccounts.fill(ledger.lossAccounts);
        triggers.fill(ledger.triggers);
        functions.fill(ledger.functions);
        for (Ledger.Account account : ledger.accounts) {
            account.balance = balance.number();
            account.balanceAfterAssessment = balanceAfterAssessment.number();
            account.broughtIn = broughtIn.number();
            account.usage = usage.number();
            account.held = held.number();
            account.unreleased = unreleased.number();
            account.restricted = restricted.number();
            account.credited = credited.number();
            account.debited = debited.number();
            account.refunded = refunded.number();
            account.forfeit = forfeit.number();
        }
    }

    /** Writes the next member's. */
    public static org.anabranch.v1.Ledger.Builder add(Ledger ledger, org.anabranch.v1.Ledger.Builder message) {
        for (double value : ledger.allocations) {
            message.addAllocations(value);
        }
        for (double value : ledger.uncredited) {
            message.addUncredited(value);
        }
        for (double value : ledger.resources) {
            message.addResources(value);
        }
        for (double value : ledger.lossAccounts) {
            message.addLossAccounts(value);
        }
        for (double value : ledger.triggers) {
            message.addTriggers(value);
        }
        for (double value : ledger.functions) {
            message.addFunctions(value);
        }
        for (Ledger.Account account : ledger.accounts) {
            message.getAccountsBuilder()
                    .addBalance(account.balance)
                    .addBalanceAfterAssessment(account.balanceAfterAssessment)
                    .addBroughtIn(account.broughtIn)
                    .addUsage(account.usage)
                    .addHeld(account.held)
                    .addUnreleased(account.unreleased)
                    .addRestricted(account.restricted)
                    .addCredited(account.credited)
                    .addDebited(account.debited)
                    .addRefunded(account.refunded)
                    .addForfeit(account.forfeit);
        }
        return message;
    }
}
