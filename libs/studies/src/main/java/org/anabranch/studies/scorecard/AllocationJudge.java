package org.anabranch.studies.scorecard;

import java.util.function.DoubleSupplier;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;

/** An account type's allocation at the end of each water year, in ML a share. */
final class AllocationJudge implements Judge {
    private final String name;
    private final DoubleSupplier allocation;
    private final Lowest lowest = new Lowest();
    private double total;
    private int years;
    private int fullYears;

    AllocationJudge(String name, Totals totals) {
        this.name = name;
        allocation = totals.latest("accounting/" + name, "allocation");
    }

    @Override
    public void closeYear(int year) {
        double closing = allocation.getAsDouble();
        lowest.add(closing, year);
        total += closing;
        years++;
        fullYears += Tolerance.reaches(closing, 1) ? 1 : 0;
    }

    @Override
    public Scorecard.Subject score() {
        return Scorecard.Subject.of("allocation", name)
                .with("mean", total / years)
                .with("years", years)
                .with("fullYears", fullYears)
                .with("lowest", lowest.value)
                .with("lowestYearStart", lowest.when)
                .with("closing", allocation.getAsDouble());
    }

    @Override
    public void persist(State state) {
        lowest.persist(state);
        total = state.number("total", total);
        years = state.whole("years", years);
        fullYears = state.whole("fullYears", fullYears);
    }
}
