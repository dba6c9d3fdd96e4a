package org.anabranch.simulation.accounts;

import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/**
 * What one payer has set aside in each of its accounts, by day of delivery. An order stays with the accounts that it was
 * listed against. Shared out afresh, it could take the only water of another payer whose order is on its way.
 */
public final class Earmarks {
    private final Funding funding;

    /** By account: as yesterday's ordering left them, and as today's has them so far. */
    private final DayRing[] listed;

    private final DayRing[] tried;

    public Earmarks(Funding funding, int days) {
        this.funding = funding;
        listed = funding.accounts.stream().map(account -> new DayRing(days)).toArray(DayRing[]::new);
        tried = funding.accounts.stream().map(account -> new DayRing(days)).toArray(DayRing[]::new);
    }

    public void openDay(int newDay) {
        for (int i = 0; i < listed.length; i++) {
            listed[i].set(newDay, 0);
            tried[i].fill(0);
        }
    }

    /** Takes what was listed for a day out of somebody else's budget. */
    public void setAside(int day, Budget budget) {
        for (int i = 0; i < listed.length; i++) {
            take(i, day, budget);
        }
    }

    /** Starts a day again from what was listed for it, as far as that is still there, and returns what it would deliver. */
    public double keep(int day, Budget budget) {
        for (int i = 0; i < listed.length; i++) {
            tried[i].set(day, take(i, day, budget));
        }
        return delivers(day);
    }

    private double take(int i, int day, Budget budget) {
        int account = funding.accounts.get(i).index();
        double part = Math.min(listed[i].get(day), budget.left[account]);
        budget.left[account] -= part;
        return part;
    }

    /** Adds as much of a volume as the budget covers, and returns that much. */
    public double add(int day, double volume, Budget budget) {
        double covered = funding.draw(volume, budget);
        for (int i = 0; i < tried.length; i++) {
            tried[i].set(day, tried[i].get(day) + funding.drawn[i]);
        }
        return covered;
    }

    /** Lists the part of a day's earmarks that an order needs, and frees the rest. */
    public void confirm(int day, double volume) {
        double whole = delivers(day);
        for (int i = 0; i < listed.length; i++) {
            listed[i].set(day, volume >= whole ? tried[i].get(day) : volume * (tried[i].get(day) / whole));
        }
    }

    private double delivers(int day) {
        double volume = 0;
        for (int i = 0; i < tried.length; i++) {
            volume += tried[i].get(day) * funding.accounts.get(i).definition().efficiency();
        }
        return volume;
    }

    double listed(int account, int day) {
        return listed[account].get(day);
    }

    public void persist(State state) {
        for (int i = 0; i < listed.length; i++) {
            listed[i].persist(state.in("earmarks"), funding.accounts.get(i).name());
        }
    }
}
