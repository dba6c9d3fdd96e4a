package org.anabranch.simulation.ownership;

import org.anabranch.simulation.state.State;

/** What owners owe one another, in ML. Each pair has one net figure, so all of them add to zero. */
public final class Debts {
    private final int owners;
    private final double[] owed;

    Debts(int owners) {
        this.owners = owners;
        owed = new double[owners * owners];
    }

    /** Negative if it is the creditor who owes. */
    public double owed(int debtor, int creditor) {
        return owed[debtor * owners + creditor];
    }

    /** What the others owe one owner, less what it owes them. */
    public double netCredit(int owner) {
        double credit = 0;
        for (int other = 0; other < owners; other++) {
            credit += owed(other, owner);
        }
        return credit;
    }

    /** A repayment is a loan the other way. */
    public void lend(int lender, int borrower, double volume) {
        owed[borrower * owners + lender] += volume;
        owed[lender * owners + borrower] -= volume;
    }

    void persist(State state, String name) {
        state.numbers(name, owed);
    }
}
