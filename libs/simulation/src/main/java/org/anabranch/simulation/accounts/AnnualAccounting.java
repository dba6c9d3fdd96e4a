package org.anabranch.simulation.accounts;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** One system of annual accounting: allocations that only rise through a water year, and carryover at its end. */
final class AnnualAccounting {
    private static final double FULL_ALLOCATION = 1;

    private final Ledger ledger;
    private final Readings readings;
    private final int index;
    private final int[] storages;
    private final Value reserve;
    private final Value assessmentDay;
    private final Entitlement[] types;

    /** The types whose allocation is assessed, in levels from the highest priority. */
    private final Entitlement[][] levels;

    AnnualAccounting(AccountBook.Scheme system, Readings readings, Ledger ledger, Scope scope) {
        this.ledger = ledger;
        this.readings = readings;
        index = system.index();
        storages = system.storages().stream().mapToInt(Integer::intValue).toArray();
        reserve = scope.value(system.definition().reserve());
        assessmentDay = assessmentDay(system.definition().assess(), scope);
        types = system.types().stream()
                .map(type -> new Entitlement(type, scope))
                .toArray(Entitlement[]::new);
        levels = Arrays.stream(types)
                .filter(type -> type.given == null)
                .collect(Collectors.groupingBy(type -> type.priority, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(level -> level.toArray(Entitlement[]::new))
                .toArray(Entitlement[][]::new);
    }

    private static Value assessmentDay(AccountingDefinition.Timing timing, Scope scope) {
        if (timing instanceof Quantity test) {
            return scope.value(test);
        }
        return switch ((AccountingDefinition.Interval) timing) {
            case DAILY -> day -> 1;
            case MONTHLY -> day -> LocalDate.ofEpochDay(day).getDayOfMonth() == 1 ? 1 : 0;
            case YEARLY -> Value.ZERO;
        };
    }

    /** Charges the old year for water on its way, carries over what may be kept, and forfeits the rest. */
    void rollOver(int day) {
        for (Entitlement type : types) {
            double limitPerShare = type.carryover.on(day);
            for (int i = 0; i < type.accounts.length; i++) {
                Ledger.Account account = type.accounts[i];
                account.debit(account.held);
                double kept = Math.min(account.balance, limitPerShare * type.sharesOf[i]);
                account.forfeit = account.balance - kept;
                account.balance = kept;
                account.broughtIn = kept;
                account.usage = 0;
                account.held = 0;
                account.unreleased = 0;
            }
            ledger.allocations[type.index] = 0;
        }
    }

    boolean isAssessedOn(int day) {
        return assessmentDay.holdsOn(day);
    }

    /** Given allocations come off the resource first. The other types then fill by priority, up to 1 ML a share. */
    void assess(int day) {
        double left = resource(day);
        ledger.resources[index] = left;
        for (Entitlement type : types) {
            if (type.given != null) {
                left -= announce(type, type.given.on(day));
            }
        }
        for (Entitlement[] level : levels) {
            double shares = 0;
            for (Entitlement type : level) {
                shares += type.shares;
            }
            double allocation = left > 0 ? Math.min(FULL_ALLOCATION, left / shares) : 0;
            for (Entitlement type : level) {
                left -= announce(type, allocation);
            }
        }
    }

    /** Usage is added back so that using water never lowers an allocation, but only once it has left the storage. */
    private double resource(int day) {
        double resource = -reserve.on(day);
        for (int storage : storages) {
            resource += readings.activeVolumes[storage];
        }
        for (Entitlement type : types) {
            for (Ledger.Account account : type.accounts) {
                resource += account.usage - account.unreleased - account.broughtIn;
            }
        }
        return Math.max(0, resource);
    }

    /** Credits any rise in a type's allocation, and returns all that the type has been given this year, in ML. */
    private double announce(Entitlement type, double allocation) {
        double rise = allocation - ledger.allocations[type.index];
        if (rise > 0) {
            ledger.allocations[type.index] = allocation;
            for (int i = 0; i < type.accounts.length; i++) {
                type.accounts[i].credit(rise * type.sharesOf[i]);
            }
        }
        return ledger.allocations[type.index] * type.shares;
    }

    /** An account type, bound to the ledger. */
    private final class Entitlement {
        final int index;
        final int priority;
        final double shares;
        final @Nullable Value given;
        final Value carryover;
        final Ledger.Account[] accounts;
        final double[] sharesOf;

        Entitlement(AccountBook.Type type, Scope scope) {
            Quantity allocation = type.definition().allocation();
            index = type.index();
            priority = type.definition().priority();
            shares = type.shares();
            given = allocation == null ? null : scope.nonNegative(allocation);
            carryover = scope.nonNegative(type.definition().carryover());
            accounts = type.accounts().stream()
                    .map(account -> ledger.accounts[account.index()])
                    .toArray(Ledger.Account[]::new);
            sharesOf = type.accounts().stream()
                    .mapToDouble(AccountBook.Account::shares)
                    .toArray();
        }
    }
}
