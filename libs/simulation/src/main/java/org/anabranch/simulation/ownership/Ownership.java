package org.anabranch.simulation.ownership;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Dependencies;
import org.anabranch.simulation.model.ElementDefinition;
import org.anabranch.simulation.model.ModelDefinition;
import org.anabranch.simulation.model.OwnershipDefinition;
import org.anabranch.simulation.model.OwnershipTransferDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;

/** The owners of a model, and which ownership system each element lies in. Immutable. */
public final class Ownership {
    private final OwnershipSystem everyone;
    private final Map<String, OwnershipSystem> byElement = new HashMap<>();

    public Ownership(ModelDefinition model, Problems problems) {
        OwnershipDefinition written = model.ownership();
        if (written == null) {
            everyone = new OwnershipSystem(List.of(), List.of(), List.of());
            return;
        }
        List<String> owners = written.owners().stream().distinct().toList();
        if (owners.isEmpty() || owners.size() < written.owners().size()) {
            problems.error(
                    written.at().key("owners"), "there are no owners, or one is listed twice.", "List each once.");
        }
        everyone = new OwnershipSystem(owners, owners, written.borrowing());
        checkBorrowing(everyone, written.borrowing(), written.at(), problems);
        Map<String, String> systemNames = new HashMap<>();
        Map<String, Set<String>> neighbours = neighboursWithinSystems(model);
        written.systems().forEach((name, system) -> {
            OwnershipSystem built = build(system, written, problems);
            for (int i = 0; i < system.elements().size(); i++) {
                String element = system.elements().get(i);
                Place at = system.at().key("elements").item(i);
                if (!neighbours.containsKey(element)) {
                    problems.unknown(at, "element", element, neighbours.keySet());
                } else if (!systemNames.getOrDefault(element, name).equals(name)) {
                    problems.error(
                            at,
                            element + " is already in the system " + systemNames.get(element) + ".",
                            "Put an ownershipTransfer with boundary: true between the two.");
                } else {
                    reachableFrom(element, neighbours).forEach(reached -> {
                        systemNames.put(reached, name);
                        byElement.put(reached, built);
                    });
                }
            }
        });
        new TreeMap<>(model.network()).forEach((name, element) -> {
            if (!written.systems().isEmpty() && !byElement.containsKey(name)) {
                problems.error(
                        element.at(),
                        "this part of the river is in no ownership system.",
                        "Add " + name + " to a system's elements.");
                reachableFrom(name, neighbours).forEach(reached -> byElement.put(reached, everyone));
            }
        });
    }

    private OwnershipSystem build(OwnershipDefinition.Zone system, OwnershipDefinition all, Problems problems) {
        List<String> members = IntStream.range(0, system.owners().size())
                .filter(i -> everyone.find(
                                system.owners().get(i),
                                system.at().key("owners").item(i),
                                problems)
                        .isPresent())
                .mapToObj(system.owners()::get)
                .distinct()
                .toList();
        if (system.owners().isEmpty()) {
            problems.error(system.at().key("owners"), "the system has no owners.", "List those who share it.");
        }
        OwnershipSystem built = new OwnershipSystem(
                everyone.members(),
                members.isEmpty() ? everyone.members() : members,
                system.borrowing().isEmpty() ? all.borrowing() : system.borrowing());
        checkBorrowing(built, system.borrowing(), system.at(), problems);
        return built;
    }

    /** Totals come first, so any owner must be able to borrow from any other in the end. */
    private static void checkBorrowing(
            OwnershipSystem system, List<List<String>> levels, Place parent, Problems problems) {
        Place at = parent.key("borrowing");
        for (int i = 0; i < levels.size(); i++) {
            for (String name : levels.get(i)) {
                system.find(name, at.item(i), problems);
            }
        }
        for (String first : levels.isEmpty() ? List.<String>of() : system.members()) {
            for (String second : system.members()) {
                if (first.compareTo(second) < 0
                        && levels.stream().noneMatch(level -> level.containsAll(List.of(first, second)))) {
                    problems.error(
                            at,
                            first + " and " + second + " are on no level together.",
                            "End with a level of all the owners.");
                }
            }
        }
    }

    /** A boundary belongs to the system below it. */
    private static Map<String, Set<String>> neighboursWithinSystems(ModelDefinition model) {
        Map<String, Set<String>> neighbours = new TreeMap<>();
        model.network().keySet().forEach(name -> neighbours.put(name, new HashSet<>()));
        model.network()
                .forEach((name, element) -> element.destinations().forEach(destination -> {
                    String below = destination.name();
                    ElementDefinition next =
                            below == null ? null : model.network().get(below);
                    if (next != null
                            && !(next instanceof OwnershipTransferDefinition transfer && transfer.boundary())) {
                        requireNonNull(neighbours.get(name)).add(below);
                        requireNonNull(neighbours.get(below)).add(name);
                    }
                }));
        return neighbours;
    }

    private static Set<String> reachableFrom(String start, Map<String, Set<String>> neighbours) {
        return Dependencies.reachedFrom(
                start, name -> Stream.concat(Stream.of(name), requireNonNull(neighbours.get(name)).stream()));
    }

    /** All the owners, as one system. */
    public OwnershipSystem everyone() {
        return everyone;
    }

    public OwnershipSystem systemOf(String element) {
        return byElement.getOrDefault(element, everyone);
    }
}
