package org.anabranch.simulation.maths;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Members in priority levels, each with a share: the rule for drawing on portfolios and on accounts. Immutable. */
public final class Tiers {
    private final int[][] levels;
    private final double[] shares;

    /** A lower priority number is drawn on first. Shares are weights, and a member with none is never drawn on. */
    public Tiers(int[] priorities, double[] shares) {
        this.shares = shares.clone();
        this.levels = Arrays.stream(priorities)
                .distinct()
                .sorted()
                .mapToObj(level -> IntStream.range(0, priorities.length)
                        .filter(member -> priorities[member] == level && shares[member] > 0)
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Splits an amount over the first level by shares. What a member cannot cover is shared again within the level,
     * and only then passes to the next.
     *
     * @param capacities what each member can cover
     * @param parts receives each member's part
     */
    public void split(double amount, double[] capacities, double[] parts) {
        Arrays.fill(parts, 0);
        double left = amount;
        for (int[] level : levels) {
            while (left > 0) {
                double excess = offer(left, level, capacities, parts);
                if (excess >= left) {
                    break;
                }
                left = excess;
            }
        }
    }

    public boolean drawsOnAll() {
        return Arrays.stream(shares).allMatch(share -> share > 0);
    }

    /** Offers an amount by shares to the members that still have room, and returns what they could not take. */
    private double offer(double amount, int[] level, double[] capacities, double[] parts) {
        double weight = 0;
        for (int member : level) {
            weight += parts[member] < capacities[member] ? shares[member] : 0;
        }
        if (weight == 0) {
            return amount;
        }
        double excess = 0;
        for (int member : level) {
            if (parts[member] < capacities[member]) {
                double offered = parts[member] + amount * (shares[member] / weight);
                parts[member] = Math.min(offered, capacities[member]);
                excess += offered - parts[member];
            }
        }
        return excess;
    }
}
