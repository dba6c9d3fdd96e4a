package org.anabranch.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Problem;

/** Prints a command's warnings and keeps them for its report or, if it is strict, makes them errors. */
final class Warnings {
    private final boolean strict;
    private final PrintWriter err;
    private final List<Problem> all = new ArrayList<>();

    Warnings(boolean strict, PrintWriter err) {
        this.strict = strict;
        this.err = err;
    }

    void add(Problem warning) {
        all.add(warning);
        if (!strict) {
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
