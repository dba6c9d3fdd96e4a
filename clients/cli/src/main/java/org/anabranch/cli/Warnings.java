package org.anabranch.cli;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Problem;

/** Prints a command's warnings and keeps them for its report or, if it is strict, makes them errors. */
final class Warnings {
    private final boolean strict;
    private final PrintWriter err;
    private final Set<Problem> all = new LinkedHashSet<>();

    Warnings(boolean strict, PrintWriter err) {
        this.strict = strict;
        this.err = err;
    }

    void add(Problem warning) {
        if (all.add(warning) && !strict) {
            err.println(warning);
        }
    }

    List<Problem> all() {
        return List.copyOf(all);
    }

    /** Throws a {@link ModelException} if the command is strict and there have been any. */
    void stopIfStrict() {
        if (strict && !all.isEmpty()) {
            throw new ModelException(all.stream().map(Problem::asError).toList());
        }
    }
}
