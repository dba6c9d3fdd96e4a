package org.anabranch.simulation.problem;

import java.util.List;
import java.util.stream.Stream;

/** An item of a model's {@code accept} list: a warning's code, and the keys below which it is meant, or nothing for everywhere. */
public record Acceptance(String code, String path) {
    /** Reads "negativeInflow", or "negativeInflow at network.Creek". */
    public static Acceptance of(String written) {
        String[] parts = written.strip().split("\\s+at\\s+", 2);
        return new Acceptance(parts[0], parts.length > 1 ? parts[1] : "");
    }

    public void check(Place at, Problems problems) {
        List<String> codes = Stream.of(Warning.values()).map(Warning::code).toList();
        if (!codes.contains(code)) {
            problems.unknown(at, "warning", code, codes);
        }
    }

    public boolean covers(Problem problem) {
        return problem.severity() == Problem.Severity.WARNING
                && problem.code().equals(code)
                && (path.isEmpty() || (problem.path() + ".").startsWith(path + "."));
    }
}
