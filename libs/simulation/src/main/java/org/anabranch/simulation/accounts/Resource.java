package org.anabranch.simulation.accounts;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.values.Probe;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** What backs one accounting system, in ML: all of its storages, or one owner's part of them. */
final class Resource {
    final AccountBook.Scheme scheme;
    final Ledger ledger;

    private final Readings readings;
    private final Scope scope;
    private final int[] storages;
    private final List<AccountBook.Store> stores;
    private final DoubleSupplier netCredit;
    private final DoubleSupplier inTransit;
    private final Value[] others;
    private final Value[] commitments;
    private final Value reserve;
    private final DoubleSupplier[] inflows;
    private final double[] recessions;

    Resource(AccountBook.Scheme scheme, AccountBook book, Readings readings, Ledger ledger, Scope scope) {
        this.scheme = scheme;
        this.readings = readings;
        this.ledger = ledger;
        this.scope = scope;
        AccountingDefinition system = scheme.definition();
        String owner = system.owner();
        storages = scheme.storages().stream().mapToInt(Integer::intValue).toArray();
        stores = scheme.storages().stream().map(book.storages()::get).toList();
        netCredit = owner == null ? () -> 0 : scope.read(Probe.latest("owners/" + owner + "/netCredit"));
        inTransit = moved("inTransit");
        others = system.otherResources().values().stream().map(scope::value).toArray(Value[]::new);
        commitments = system.commitments().values().stream().map(scope::value).toArray(Value[]::new);
        reserve = scope.value(system.reserve());
        inflows = system.inflows().keySet().stream()
                .map(name -> scope.read(new AccountBook.Store(name, owner).probe("inflow")))
                .toArray(DoubleSupplier[]::new);
        recessions = system.inflows().values().stream()
                .mapToDouble(AccountingDefinition.ExpectedInflow::recession)
                .toArray();
    }

    double activeVolume() {
        double volume = 0;
        for (int storage : storages) {
            volume += readings.activeVolumes[storage];
        }
        return volume;
    }

    double reserve(int day) {
        return reserve.on(day);
    }

    /**
     * Active storage, water on its way between the storages, expected inflows, other resources and what the owner is owed,
     * less commitments and the reserve.
     */
    double available(int day) {
        double available = activeVolume() + inTransit.getAsDouble() + netCredit.getAsDouble() - reserve(day);
        for (Value other : others) {
            available += other.on(day);
        }
        for (Value commitment : commitments) {
            available -= commitment.on(day);
        }
        SeasonClock waterYear = scope.waterYear();
        int daysLeft = waterYear.lastDay(waterYear.yearOf(day)) - day + 1;
        for (int i = 0; i < inflows.length; i++) {
            double rate = recessions[i];
            double days = rate == 1 ? daysLeft : rate * (1 - StrictMath.pow(rate, daysLeft)) / (1 - rate);
            available += Math.max(0, inflows[i].getAsDouble()) * days;
        }
        return available;
    }

    /** A way to read yesterday's total of some recorders over its storages. */
    DoubleSupplier yesterdays(String... recorders) {
        return totalOver(stores, recorders);
    }

    /** Likewise for one kind of outflow, without the part that is bound for another of its storages. */
    DoubleSupplier leaving(String outflow) {
        List<AccountBook.Store> upper = stores.stream()
                .filter(store -> scheme.waysBetween().stream()
                        .anyMatch(join -> join.from().equals(store.name())))
                .toList();
        DoubleSupplier all = totalOver(stores, outflow);
        DoubleSupplier fromUpper = totalOver(upper, outflow);
        DoubleSupplier sentOn = moved("sentOn");
        return () -> all.getAsDouble() - Math.min(fromUpper.getAsDouble(), sentOn.getAsDouble());
    }

    /** Likewise the inflow and rain, without what came from another of its storages. */
    DoubleSupplier entering() {
        DoubleSupplier all = totalOver(stores, "upstreamFlow", "rainfall");
        DoubleSupplier arrived = moved("arrived");
        return () -> all.getAsDouble() - arrived.getAsDouble();
    }

    private DoubleSupplier moved(String figure) {
        return scheme.waysBetween().isEmpty()
                ? () -> 0
                : scope.read(Probe.latest("accounting/" + scheme.name() + "/" + figure));
    }

    private DoubleSupplier totalOver(List<AccountBook.Store> some, String... recorders) {
        DoubleSupplier[] parts = some.stream()
                .flatMap(store -> Stream.of(recorders).map(recorder -> scope.read(store.probe(recorder))))
                .toArray(DoubleSupplier[]::new);
        return () -> {
            double total = 0;
            for (DoubleSupplier part : parts) {
                total += part.getAsDouble();
            }
            return total;
        };
    }
}
