package org.anabranch.simulation.accounts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.model.AccountingDefinition;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.network.Network;
import org.anabranch.simulation.network.Walk;
import org.anabranch.simulation.ownership.Ownership;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.values.Probe;
import org.jspecify.annotations.Nullable;

/** The accounting systems of a model, with every name turned into its index in the ledger. Immutable. */
public final class AccountBook {
    private final List<Scheme> systems = new ArrayList<>();
    private final List<Account> accounts = new ArrayList<>();
    private final Map<String, Account> byName = new TreeMap<>();
    private final List<Store> storages = new ArrayList<>();
    private int typeCount;
    private int triggerCount;

    /** A storage, or one owner's part of it. */
    public record Store(String name, @Nullable String owner) {
        public String label() {
            return owner == null ? name : name + "@" + owner;
        }

        public Probe probe(String recorder) {
            return Probe.latest(name + "/" + recorder + (owner == null ? "" : "@" + owner));
        }
    }

    /** An accounting system. Its storages are indices into the readings, and the ways are the joins that lead from one to another. */
    public record Scheme(
            int index,
            String name,
            AccountingDefinition definition,
            List<Integer> storages,
            List<Type> types,
            int firstTrigger,
            List<Network.Join> waysBetween) {
        public List<Account> accounts() {
            return types.stream().flatMap(type -> type.accounts().stream()).toList();
        }
    }

    /** An account type and its accounts. */
    public record Type(int index, String name, AccountingDefinition.AccountType definition, List<Account> accounts) {
        double shares() {
            return accounts.stream().mapToDouble(Account::shares).sum();
        }
    }

    /** An account. */
    public record Account(int index, String name, AccountingDefinition.Account definition, boolean orderDebit) {
        double shares() {
            return definition.shares();
        }
    }

    public AccountBook(ModelDefinition model, Network network, Ownership ownership, Problems problems) {
        model.accounting().forEach((name, system) -> {
            List<Type> types = new ArrayList<>();
            new TreeMap<>(system.accountTypes())
                    .forEach((typeName, type) ->
                            types.add(new Type(typeCount++, typeName, type, open(system, typeName, problems))));
            systems.add(new Scheme(
                    systems.size(),
                    name,
                    system,
                    storagesOf(system, model, problems),
                    List.copyOf(types),
                    triggerCount,
                    waysBetween(system.storages(), model, network)));
            triggerCount += system.triggers().size();
            AccountingChecks.check(system, model, ownership, problems);
            checkTypes(system, problems);
        });
    }

    /** Water that enters a storage of another system is no longer this one's, so no way leads through any. */
    private static List<Network.Join> waysBetween(List<String> storages, ModelDefinition model, Network network) {
        Predicate<String> passes =
                name -> storages.contains(name) || !(model.network().get(name) instanceof StorageDefinition);
        Walk down = network.downstream(storages, join -> passes.test(join.to()));
        Walk up = network.upstream(storages, join -> passes.test(join.from()));
        return down.elements().stream()
                .flatMap(name -> network.inletsOf(name).stream())
                .filter(join -> down.follows(join) && up.follows(join))
                .toList();
    }

    private List<Account> open(AccountingDefinition system, String typeName, Problems problems) {
        List<Account> opened = new ArrayList<>();
        new TreeMap<>(system.accounts()).forEach((name, written) -> {
            if (written.type().equals(typeName)) {
                boolean orderDebit = system.debit() == AccountingDefinition.Debit.ORDER;
                Account account = new Account(accounts.size(), name, written, orderDebit);
                accounts.add(account);
                opened.add(account);
                if (byName.putIfAbsent(name, account) != null) {
                    problems.error(written.at(), "another system has an account of this name.", "Rename one of them.");
                }
            }
        });
        return List.copyOf(opened);
    }

    private List<Integer> storagesOf(AccountingDefinition system, ModelDefinition model, Problems problems) {
        List<Integer> indices = new ArrayList<>();
        for (int i = 0; i < system.storages().size(); i++) {
            String name = system.storages().get(i);
            Place at = system.at().key("storages").item(i);
            if (!(model.network().get(name) instanceof StorageDefinition)) {
                problems.unknown(at, "storage", name, model.namesOf(StorageDefinition.class));
            } else if (system.storages().indexOf(name) < i) {
                problems.error(at, name + " is listed twice.", "List it once.");
            } else {
                Store store = new Store(name, system.owner());
                if (!storages.contains(store)) {
                    storages.add(store);
                }
                indices.add(storages.indexOf(store));
            }
        }
        return List.copyOf(indices);
    }

    private void checkTypes(AccountingDefinition system, Problems problems) {
        system.accounts().forEach((name, account) -> {
            if (!system.accountTypes().containsKey(account.type())) {
                problems.unknown(
                        account.at().key("type"),
                        "account type",
                        account.type(),
                        system.accountTypes().keySet());
                // Its users are not at fault, so the name must still resolve.
                Account standIn = new Account(accounts.size(), name, account, true);
                accounts.add(standIn);
                byName.putIfAbsent(name, standIn);
            }
        });
        system.accountTypes().values().stream()
                .filter(type -> type.allocation() == null && system.storages().isEmpty())
                .forEach(type -> problems.error(
                        type.at(),
                        "there is no resource to allocate to this type.",
                        "List the system's storages, or give the type an allocation."));
    }

    public List<Scheme> systems() {
        return Collections.unmodifiableList(systems);
    }

    /** The storages whose volumes the readings hold. */
    public List<Store> storages() {
        return Collections.unmodifiableList(storages);
    }

    public Optional<Account> find(String name, Place at, Problems problems) {
        if (!byName.containsKey(name)) {
            problems.unknown(at, "account", name, byName.keySet());
        }
        return Optional.ofNullable(byName.get(name));
    }

    /** The accounts of a list that exist, each once. */
    public List<Account> findAll(List<String> names, Place list, Problems problems) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> find(names.get(i), list.item(i), problems))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    /** The ledger before the first day. An opening balance counts as carryover. */
    public Ledger openingLedger(double[] functionResults) {
        Ledger ledger = new Ledger(accounts.size(), typeCount, systems.size(), triggerCount, functionResults);
        for (Account account : accounts) {
            ledger.accounts[account.index()].balance = account.definition().initialBalance();
            ledger.accounts[account.index()].broughtIn = account.definition().initialBalance();
        }
        return ledger;
    }
}
