package org.anabranch.simulation.problem;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects problems so that they can be reported together. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();
    private final Set<String> unreadable = new HashSet<>();
    private final Set<String> incomplete = new HashSet<>();
    private final Map<String, Problem> suspects = new HashMap<>();
    private List<Acceptance> accepted = List.of();

    public void error(Place at, String cause, String remedy) {
        add(Problem.error(at, cause, remedy));
    }

    public void warning(Warning kind, Place at, String cause, String remedy) {
        add(Problem.warning(kind, at, cause, remedy));
    }

    /** Drops the warnings that a model accepts, both those so far and those to come. */
    public void accept(List<Acceptance> meant) {
        accepted = meant;
        found.removeIf(this::isAccepted);
    }

    private boolean isAccepted(Problem problem) {
        return accepted.stream().anyMatch(each -> each.covers(problem));
    }

    /** Reports a name that does not exist, with the nearest one that does. */
    public void unknown(Place at, String kind, String name, Collection<String> known) {
        error(at, "there is no " + kind + " named \"" + name + "\".", Spelling.remedy(name, kind, known));
    }

    /** A problem that is reported only if keys turn out to be {@link #missing} below a path. */
    public void suspect(String path, Problem problem) {
        suspects.put(path + ".", problem);
    }

    /** Reports a key that must be given, or what may explain why it was not. */
    public void missing(Place at, String cause, String remedy) {
        suspects.forEach((path, problem) -> {
            if (at.path().startsWith(path)) {
                found.add(problem);
            }
        });
        error(at, cause, remedy);
    }

    /** Drops later problems at, below or just above a place. They would be about a stand-in for what was written. */
    public void giveUpOn(Place at) {
        unreadable.add(at.path());
        if (at.path().contains(".")) {
            incomplete.add(at.path().substring(0, at.path().lastIndexOf('.')));
        }
    }

    public void add(Problem problem) {
        String path = problem.path();
        for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
            if (unreadable.contains(path.substring(0, end))) {
                return;
            }
        }
        if (!incomplete.contains(path) && !isAccepted(problem)) {
            found.add(problem);
        }
    }

    public List<Problem> errors() {
        return sorted(Problem.Severity.ERROR);
    }

    public List<Problem> warnings() {
        return sorted(Problem.Severity.WARNING);
    }

    /** Returns the warnings so far, and forgets them. */
    public List<Problem> takeWarnings() {
        if (found.isEmpty()) {
            return List.of();
        }
        List<Problem> warnings = warnings();
        warnings.forEach(found::remove);
        return warnings;
    }

    /** Throws a {@link ModelException} with every error so far, if there is any. */
    public void throwErrors() {
        List<Problem> errors = errors();
        if (!errors.isEmpty()) {
            throw new ModelException(errors);
        }
    }

    private List<Problem> sorted(Problem.Severity severity) {
        return found.stream()
                .filter(problem -> problem.severity() == severity)
                .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
                .toList();
    }
}
