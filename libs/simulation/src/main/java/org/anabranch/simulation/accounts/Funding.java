package org.anabranch.simulation.accounts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.anabranch.simulation.maths.Tiers;

/** The accounts that one payer draws on: pools in priority levels, each pool itself accounts in priority levels. */
public final class Funding {
    final List<AccountBook.Account> accounts;

    /** What the latest draw took from each of the accounts. With an efficiency below 1, that is more than it delivers. */
    final double[] drawn;

    private final Tiers tiers;
    private final Draw[] pools;
    private final double[] capacities;
    private final double[] parts;

    /** The index of the one account, in the usual case that it pays for everything in full. Otherwise -1. */
    private final int soleAccount;

    /** Accounts that are drawn on together, as a portfolio's are. */
    public record Pool(List<AccountBook.Account> accounts, Tiers tiers) {}

    public Funding(List<Pool> pools, Tiers tiers) {
        this.accounts = pools.stream()
                .flatMap(pool -> pool.accounts().stream())
                .distinct()
                .toList();
        this.drawn = new double[accounts.size()];
        this.tiers = tiers;
        this.pools = pools.stream().map(Draw::new).toArray(Draw[]::new);
        this.capacities = new double[pools.size()];
        this.parts = new double[pools.size()];
        boolean sole = pools.size() == 1
                && accounts.size() == 1
                && tiers.drawsOnAll()
                && pools.get(0).tiers().drawsOnAll();
        soleAccount = sole && accounts.get(0).definition().efficiency() == 1
                ? accounts.get(0).index()
                : -1;
    }

    /** Accounts of which each is emptied before the next is touched. */
    public static Funding inOrder(List<AccountBook.Account> accounts) {
        Tiers oneByOne = new Tiers(
                IntStream.range(0, accounts.size()).toArray(),
                DoubleStream.generate(() -> 1).limit(accounts.size()).toArray());
        return new Funding(List.of(new Pool(accounts, oneByOne)), new Tiers(new int[] {0}, new double[] {1}));
    }

    /** The most that the budget could deliver. */
    double available(Budget budget) {
        double total = 0;
        for (int i = 0; i < drawn.length; i++) {
            total += budget.left[accounts.get(i).index()]
                    * accounts.get(i).definition().efficiency();
        }
        return total;
    }

    /** Takes as much of a volume from the budget as it can, and returns that much. */
    public double draw(double volume, Budget budget) {
        if (soleAccount >= 0) {
            drawn[0] = Math.min(volume, budget.left[soleAccount]);
            budget.left[soleAccount] -= drawn[0];
            return covered(volume, volume - drawn[0]);
        }
        Arrays.fill(drawn, 0);
        double left = volume;
        // One round is enough unless pools share an account, whose water the first round counts twice.
        for (int round = 0; round < pools.length && left > 0; round++) {
            for (int i = 0; i < pools.length; i++) {
                capacities[i] = pools[i].capacity(budget);
            }
            tiers.split(left, capacities, parts);
            for (int i = 0; i < pools.length; i++) {
                left -= pools[i].take(parts[i], budget);
            }
        }
        return covered(volume, left);
    }

    private static double covered(double volume, double left) {
        return left < 1e-12 * volume ? volume : volume - left;
    }

    /** One pool's part in a draw. */
    private final class Draw {
        private final Tiers levels;
        private final int[] inLedger;
        private final int[] inFunding;
        private final double[] efficiencies;
        private final double[] balances;
        private final double[] taken;

        Draw(Pool pool) {
            levels = pool.tiers();
            inLedger = pool.accounts().stream()
                    .mapToInt(AccountBook.Account::index)
                    .toArray();
            inFunding = pool.accounts().stream().mapToInt(accounts::indexOf).toArray();
            efficiencies = pool.accounts().stream()
                    .mapToDouble(account -> account.definition().efficiency())
                    .toArray();
            balances = new double[inLedger.length];
            taken = new double[inLedger.length];
        }

        double capacity(Budget budget) {
            double total = 0;
            for (int i = 0; i < inLedger.length; i++) {
                balances[i] = budget.left[inLedger[i]] * efficiencies[i];
                total += balances[i];
            }
            return total;
        }

        double take(double volume, Budget budget) {
            levels.split(Math.min(volume, capacity(budget)), balances, taken);
            double total = 0;
            for (int i = 0; i < inLedger.length; i++) {
                double cost = Math.min(budget.left[inLedger[i]], taken[i] / efficiencies[i]);
                budget.left[inLedger[i]] -= cost;
                drawn[inFunding[i]] += cost;
                total += taken[i];
            }
            return total;
        }
    }
}
