package org.anabranch.simulation.ownership;

import org.jspecify.annotations.Nullable;

/**
 * The borrow method, at one element. Level by level, as much as can be is moved from owners with a surplus to those with
 * a deficit, each in proportion to its own. Only real water leaves a debt: orders and capacity are lent for nothing.
 */
public final class Borrowing {
    private final int[][] levels;
    private final Debts debts;
    private final Parts borrowed;
    private final Parts balance;

    public Borrowing(OwnershipSystem system, Debts debts) {
        this.levels = system.borrowLevels;
        this.debts = debts;
        borrowed = system.newParts();
        balance = system.newParts();
    }

    /** What each owner has borrowed here today, less what it has lent. */
    public Parts borrowedToday() {
        return borrowed;
    }

    /** Sets surpluses against deficits, with no debt. */
    public Parts offset(Parts surpluses) {
        return lend(surpluses, null);
    }

    /** Lends real water to owners whose part is negative. */
    public Parts cover(Parts water) {
        return lend(water, debts);
    }

    /** The same, but the debts go in a book of the caller's own. */
    public Parts cover(Parts water, Debts book) {
        return lend(water, book);
    }

    /** Lends the water that owners have beyond their orders to those who have less than theirs. */
    public void align(Parts flow, Parts orders) {
        if (levels.length > 0) {
            flow.copy(cover(balance.copy(flow).subtract(orders))).add(orders).dropNegatives();
        }
    }

    /** Cuts what owners want to their shares of a capacity. What one leaves unused is lent to the others. */
    public Parts ration(Parts wanted, double capacity, Parts shares) {
        offset(balance.clear().addShared(capacity, shares).subtract(wanted));
        for (int owner = 0; owner < wanted.owners(); owner++) {
            wanted.add(owner, Math.min(0, balance.of(owner)));
        }
        return wanted.dropNegatives();
    }

    private Parts lend(Parts surpluses, @Nullable Debts book) {
        for (int[] level : levels) {
            double surplus = 0;
            double deficit = 0;
            for (int owner : level) {
                surplus += Math.max(0, surpluses.of(owner));
                deficit += Math.max(0, -surpluses.of(owner));
            }
            double moved = Math.min(surplus, deficit);
            if (moved > 0) {
                if (book != null) {
                    enterLoans(level, surpluses, moved / surplus / deficit, book);
                }
                for (int owner : level) {
                    double own = surpluses.of(owner);
                    surpluses.set(owner, own * (1 - moved / (own > 0 ? surplus : deficit)));
                }
            }
        }
        return surpluses;
    }

    private void enterLoans(int[] level, Parts surpluses, double factor, Debts book) {
        for (int lender : level) {
            for (int borrower : level) {
                if (surpluses.of(lender) > 0 && surpluses.of(borrower) < 0) {
                    move(lender, borrower, surpluses.of(lender) * -surpluses.of(borrower) * factor, book);
                }
            }
        }
    }

    private void move(int from, int to, double volume, Debts book) {
        book.lend(from, to, volume);
        borrowed.add(to, volume);
        borrowed.add(from, -volume);
    }

    /**
     * Pays debts back out of stored water. Level by level, a debtor pays all its creditors the same proportion, as far as
     * its surplus and their airspace go.
     *
     * @param surplus what each can pay from, and {@code airspace} what each can receive. Both are used up
     * @param volumes the owners' water, which this changes
     */
    public void payBack(Debts book, Parts surplus, Parts airspace, Parts volumes) {
        for (int[] level : levels) {
            for (int debtor : level) {
                double owing = 0;
                for (int creditor : level) {
                    owing += Math.max(0, book.owed(debtor, creditor));
                }
                double proportion = owing > 0 ? Math.min(1, surplus.of(debtor) / owing) : 0;
                for (int creditor : level) {
                    double paid =
                            Math.min(Math.max(0, book.owed(debtor, creditor)) * proportion, airspace.of(creditor));
                    if (paid > 0) {
                        move(debtor, creditor, paid, book);
                        volumes.add(debtor, -paid);
                        volumes.add(creditor, paid);
                        surplus.add(debtor, -paid);
                        airspace.add(creditor, -paid);
                    }
                }
            }
        }
    }

    /** Forgives the credit that each owner has beyond its airspace, level by level and in proportion to each debt. */
    public void writeOff(Debts book, Parts airspace) {
        for (int creditor = 0; creditor < airspace.owners(); creditor++) {
            double beyond = -airspace.of(creditor);
            for (int debtor = 0; debtor < airspace.owners(); debtor++) {
                beyond += Math.max(0, book.owed(debtor, creditor));
            }
            for (int[] level : levels) {
                beyond -= forgive(book, creditor, level, beyond);
            }
        }
    }

    private static double forgive(Debts book, int creditor, int[] level, double most) {
        double credit = 0;
        boolean onLevel = false;
        for (int debtor : level) {
            credit += Math.max(0, book.owed(debtor, creditor));
            onLevel |= debtor == creditor;
        }
        double forgiven = onLevel ? Math.max(0, Math.min(most, credit)) : 0;
        for (int debtor : level) {
            if (forgiven > 0) {
                book.lend(debtor, creditor, Math.max(0, book.owed(debtor, creditor)) * (forgiven / credit));
            }
        }
        return forgiven;
    }
}
