package org.anabranch.simulation.accounts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.time.Gregorian;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Does something to some accounts at the start of each day on which its test holds. */
final class Trigger {
    private final AccountingDefinition.Trigger definition;
    private final int index;
    private final Ledger ledger;
    private final Value test;
    private final Value amount;
    private final int firstDay;
    private final Target[] targets;
    private final Ledger.@Nullable Account receiver;

    private record Target(Entitlement type, int position) {}

    Trigger(AccountingDefinition.Trigger definition, int index, Entitlement[] types, Ledger ledger, Scope scope) {
        this.definition = definition;
        this.index = index;
        this.ledger = ledger;
        test = timing(definition.when(), scope);
        if (definition.amount() == null) {
            amount = day -> 1;
        } else {
            amount = scope.upTo(
                    definition.action() == AccountingDefinition.Act.CREDIT ? Double.POSITIVE_INFINITY : 1,
                    definition.amount());
        }
        firstDay = scope.vocabulary().period().firstDay();
        List<Target> all = Stream.of(types)
                .flatMap(type ->
                        IntStream.range(0, type.accounts.length).mapToObj(position -> new Target(type, position)))
                .toList();
        boolean everyAccount =
                definition.accountTypes().isEmpty() && definition.accounts().isEmpty();
        targets = all.stream()
                .filter(target -> everyAccount
                        || definition.accountTypes().contains(target.type().type.name())
                        || definition.accounts().contains(nameOf(target)))
                .filter(target -> !nameOf(target).equals(definition.to()))
                .toArray(Target[]::new);
        receiver = all.stream()
                .filter(target -> nameOf(target).equals(definition.to()))
                .map(target -> target.type().accounts[target.position()])
                .findFirst()
                .orElse(null);
    }

    private static String nameOf(Target target) {
        return target.type().type.accounts().get(target.position()).name();
    }

    /** A value that is true on the days of a timing. */
    static Value timing(AccountingDefinition.Timing timing, Scope scope) {
        if (timing instanceof Quantity given) {
            return scope.value(given);
        }
        SeasonClock waterYear = scope.waterYear();
        return switch ((AccountingDefinition.Interval) timing) {
            case DAILY -> day -> 1;
            case MONTHLY -> day -> Gregorian.monthOf(day) != Gregorian.monthOf(day - 1) ? 1 : 0;
            case YEARLY -> day -> waterYear.startsOn(day) ? 1 : 0;
        };
    }

    /** Acts if it is due, and tells whether it calls for an assessment. A test that holds on the first day is no change. */
    boolean fire(int day) {
        boolean holds = test.holdsOn(day);
        boolean changed = day > firstDay && ledger.triggers[index] == 0;
        ledger.triggers[index] = holds ? 1 : 0;
        if (!holds || (definition.onChange() && !changed) || (day - firstDay) % definition.every() != 0) {
            return false;
        }
        for (Target target : targets) {
            act(day, target.type(), target.position());
        }
        return definition.action() == AccountingDefinition.Act.ASSESS;
    }

    private void act(int day, Entitlement type, int position) {
        Ledger.Account account = type.accounts[position];
        double carryover = account.carryover();
        double balance = account.balance;
        switch (definition.action()) {
            case CREDIT -> account.credit(Math.min(amount.on(day) * type.sharesOf[position], type.room(day, position)));
            case WRITE_OFF -> account.forfeit(amount.on(day) * account.balance);
            case CARRY_OVER -> type.keepCarryover(day, position);
            case TRANSFER -> requireNonNull(receiver).credit(account.forfeit(amount.on(day) * account.balance));
            case ASSESS -> {}
        }
        // Carryover that is forfeited returns to the resource.
        if (receiver == null && account.balance < balance) {
            account.broughtIn -= Math.min(carryover, balance - account.balance);
        }
    }
}
