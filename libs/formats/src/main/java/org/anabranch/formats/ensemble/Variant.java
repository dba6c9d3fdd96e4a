package org.anabranch.formats.ensemble;

import java.util.List;
import java.util.stream.Stream;
import org.anabranch.simulation.problem.Problem;

/** One member of an ensemble: its name, and its own changes to the model, each written {@code key.path=value}. */
public record Variant(String name, List<String> overrides) {

    /** The changes for all members, then this one's. */
    public List<String> after(List<String> common) {
        return Stream.concat(common.stream(), overrides.stream()).toList();
    }

    /** The same problem, saying which member has it. */
    public Problem blame(Problem problem) {
        return new Problem(
                problem.severity(),
                problem.file().equals("--set") ? "--ensemble" : problem.file(),
                problem.line(),
                problem.path(),
                "in member " + name + ", " + problem.cause(),
                problem.remedy(),
                problem.code());
    }
}
