package org.anabranch.simulation.ownership;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.jspecify.annotations.Nullable;

/** The owners who share one part of a river, and the order in which they borrow from one another. Immutable. */
public final class OwnershipSystem {
    private final List<String> allOwners;
    private final List<String> members;
    private final Parts even;
    final int[][] borrowLevels;

    /** With no owners at all, it is the system of a model without ownership. */
    OwnershipSystem(List<String> allOwners, List<String> members, List<List<String>> borrowing) {
        this.allOwners = allOwners;
        this.members = members;
        even = newParts();
        for (int owner = 0; owner < even.owners(); owner++) {
            even.set(owner, members.isEmpty() ? 1 : members.contains(allOwners.get(owner)) ? 1.0 / members.size() : 0);
        }
        borrowLevels = (borrowing.isEmpty() ? List.of(members) : borrowing)
                .stream()
                        .map(level -> level.stream()
                                .filter(members::contains)
                                .mapToInt(allOwners::indexOf)
                                .distinct()
                                .toArray())
                        .filter(level -> level.length > 1)
                        .toArray(int[][]::new);
    }

    /** The same owners, lending by other levels. With none, they keep their own. */
    public OwnershipSystem lendingBy(@Nullable List<List<String>> levels, Place at, Problems problems) {
        if (levels == null) {
            return this;
        }
        checkNames(levels, at, problems);
        for (int i = 0; i < levels.size(); i++) {
            if (Set.copyOf(levels.get(i)).size() < levels.get(i).size()) {
                problems.error(at.item(i), "an owner is listed twice.", "List each once.");
            }
        }
        return new OwnershipSystem(allOwners, members, levels.isEmpty() ? List.of(List.of()) : levels);
    }

    void checkNames(List<List<String>> levels, Place at, Problems problems) {
        for (int i = 0; i < levels.size(); i++) {
            for (String name : levels.get(i)) {
                find(name, at.item(i), problems);
            }
        }
    }

    /** How many owners the whole model has. */
    public int owners() {
        return Math.max(1, allOwners.size());
    }

    /** Whether the model has ownership. Without it, only totals need be worked out. */
    public boolean hasOwners() {
        return !allOwners.isEmpty();
    }

    public Parts newParts() {
        return Parts.forOwners(owners());
    }

    /** Equal shares for this system's owners. Do not change it. */
    public Parts even() {
        return even;
    }

    /** The names of this system's owners, which is none if the model has no ownership. */
    public List<String> members() {
        return members;
    }

    public int indexOf(String member) {
        return allOwners.indexOf(member);
    }

    /** An owner's index, or nothing after reporting that it is unknown or belongs elsewhere. */
    public Optional<Integer> find(String name, Place at, Problems problems) {
        if (members.contains(name)) {
            return Optional.of(indexOf(name));
        }
        if (allOwners.isEmpty()) {
            problems.error(at, "the model has no owners.", "Add them, as in ownership: {owners: [" + name + ", ...]}.");
        } else if (allOwners.contains(name)) {
            problems.error(
                    at,
                    name + " is not in the ownership system here.",
                    "Use one of: " + String.join(", ", members) + ".");
        } else {
            problems.unknown(at, "owner", name, members);
        }
        return Optional.empty();
    }
}
