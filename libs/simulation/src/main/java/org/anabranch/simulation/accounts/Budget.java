package org.anabranch.simulation.accounts;

import org.anabranch.simulation.exchange.Ledger;

/** A working copy of what each account can still pay for, so that orders can be tried before any is placed. */
public final class Budget {
    final double[] left;
    private final Ledger ledger;

    public Budget(Ledger ledger) {
        this.ledger = ledger;
        this.left = new double[ledger.accounts.length];
    }

    /** Starts again from the real balances, less use-debit orders on their way. */
    public void reset() {
        for (int i = 0; i < left.length; i++) {
            left[i] = ledger.accounts[i].orderable();
        }
    }
}
