package org.anabranch.simulation.accounts;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Tiers;

/** Shares water among the accounts of some types by their shares. What a full account cannot hold is shared again. */
final class Credits {
    private final Entitlement[] typeOf;
    private final int[] positions;
    private final Tiers tiers;
    private final double[] limits;
    private final double[] parts;

    /** What one account can take, or give. */
    interface Limit {
        double of(Entitlement type, int account);
    }

    /** {@code priority} says which types are served first. Those with the same number are served together. */
    Credits(List<Entitlement> types, ToIntFunction<Entitlement> priority) {
        typeOf = types.stream()
                .flatMap(type -> Stream.of(type.accounts).map(account -> type))
                .toArray(Entitlement[]::new);
        positions = types.stream()
                .flatMapToInt(type -> IntStream.range(0, type.accounts.length))
                .toArray();
        tiers = new Tiers(
                Stream.of(typeOf).mapToInt(priority).toArray(),
                IntStream.range(0, typeOf.length)
                        .mapToDouble(i -> typeOf[i].sharesOf[positions[i]])
                        .toArray());
        limits = new double[typeOf.length];
        parts = new double[typeOf.length];
    }

    /** Returns how much was credited. */
    double credit(double volume, Limit room) {
        split(volume, room);
        double total = 0;
        for (int i = 0; i < parts.length; i++) {
            typeOf[i].credit(positions[i], parts[i]);
            total += parts[i];
        }
        return total;
    }

    /** Takes water away in the same manner, and returns how much there was to take. */
    double cut(double volume) {
        split(volume, (type, account) -> Math.max(0, type.accounts[account].balance - type.accounts[account].held));
        double total = 0;
        for (int i = 0; i < parts.length; i++) {
            total += typeOf[i].accounts[positions[i]].forfeit(parts[i]);
        }
        return total;
    }

    private void split(double volume, Limit limit) {
        for (int i = 0; i < limits.length; i++) {
            limits[i] = limit.of(typeOf[i], positions[i]);
        }
        tiers.split(volume, limits, parts);
    }
}
