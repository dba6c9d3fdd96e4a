package org.anabranch.simulation.values;

import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.problem.Warning;

/** A value that is held within bounds, with a warning the first time that it strays. */
final class BoundedValue implements Value {
    private final Value value;
    private final double most;
    private final Place at;
    private final Scope scope;
    private boolean warned;

    BoundedValue(Value value, double most, Place at, Scope scope) {
        this.value = value;
        this.most = most;
        this.at = at;
        this.scope = scope;
    }

    @Override
    public double on(int day) {
        double raw = value.on(day);
        double bounded = Math.max(0, Math.min(most, raw));
        if (!warned && Tolerance.exceeds(Math.abs(raw - bounded), 0)) {
            warned = true;
            scope.problems()
                    .warning(
                            Warning.OUT_OF_BOUNDS,
                            at,
                            "on " + scope.today().date() + " this gave " + Spelling.number(raw) + ", which counts as "
                                    + Spelling.number(bounded) + ". Later days are not reported.",
                            "If that is meant, bound it yourself with MAX or MIN.");
        }
        return bounded;
    }
}
