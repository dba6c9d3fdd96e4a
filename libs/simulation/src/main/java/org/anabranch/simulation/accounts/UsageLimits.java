package org.anabranch.simulation.accounts;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.maths.Statistic;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.model.DateRange;
import org.anabranch.simulation.values.Probe;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** Works out each morning how much of each account's balance its usage limits put out of reach. */
final class UsageLimits {
    private final Limited[] accounts;

    /** A limit in ML for one account, and what has been used toward it. */
    private record Limit(Value most, DoubleSupplier used) {}

    private record Limited(Ledger.Account account, List<Limit> limits) {}

    UsageLimits(AccountBook.Scheme scheme, Ledger ledger, Scope scope) {
        accounts = scheme.types().stream()
                .flatMap(type -> type.accounts().stream().map(account -> {
                    Ledger.Account own = ledger.accounts[account.index()];
                    double part = type.shares() > 0 ? account.shares() / type.shares() : 0;
                    return new Limited(
                            own,
                            Stream.concat(
                                            type.definition().usageLimits().stream()
                                                    .map(limit -> limit(limit, part, account, own, scope)),
                                            account.definition().usageLimits().stream()
                                                    .map(limit -> limit(limit, 1, account, own, scope)))
                                    .toList());
                }))
                .filter(limited -> !limited.limits().isEmpty())
                .toArray(Limited[]::new);
    }

    /** A type's volume is apportioned by shares, so {@code part} is this account's part of it. */
    private static Limit limit(
            AccountingDefinition.UsageLimit limit,
            double part,
            AccountBook.Account account,
            Ledger.Account own,
            Scope scope) {
        Value volume = scope.nonNegative(limit.volume());
        Value perShare = scope.nonNegative(limit.perShare());
        Value most = day -> volume.on(day) * part + perShare.on(day) * account.shares();
        Integer days = limit.days();
        if (days == null) {
            return new Limit(most, () -> own.usage);
        }
        DoubleSupplier debited = sumBeforeToday(account, "debited", days, scope);
        DoubleSupplier refunded = sumBeforeToday(account, "refunded", days, scope);
        return new Limit(most, () -> Math.max(0, own.debited + debited.getAsDouble() - refunded.getAsDouble()));
    }

    /** The history is kept with the river, so that the ledger stays small. */
    private static DoubleSupplier sumBeforeToday(AccountBook.Account account, String recorder, int days, Scope scope) {
        return days == 1
                ? () -> 0
                : scope.read(new Probe(
                        "accounts/" + account.name() + "/" + recorder,
                        new DateRange.LastDays(days - 1),
                        Statistic.SUM));
    }

    void apply(int day) {
        for (Limited limited : accounts) {
            double headroom = limited.account().balance;
            for (int i = 0; i < limited.limits().size(); i++) {
                Limit limit = limited.limits().get(i);
                headroom =
                        Math.min(headroom, limit.most().on(day) - limit.used().getAsDouble());
            }
            limited.account().restricted = limited.account().balance - Math.max(0, headroom);
        }
    }
}
