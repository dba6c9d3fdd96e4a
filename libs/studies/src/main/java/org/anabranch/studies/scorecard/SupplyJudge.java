package org.anabranch.studies.scorecard;

import java.util.function.Supplier;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.state.State;

/** How fully a demand or a minimum flow was met. */
final class SupplyJudge implements Judge {
    private final Totals totals;
    private final Totals.Total wanted;
    private final Totals.Total shortfall;
    private final Supplier<Scorecard.Subject> volumes;
    private int daysShort;
    private double worstShare = 1;
    private double worstYear = Double.NaN;

    private SupplyJudge(
            Totals totals, Totals.Total wanted, Totals.Total shortfall, Supplier<Scorecard.Subject> volumes) {
        this.totals = totals;
        this.wanted = wanted;
        this.shortfall = shortfall;
        this.volumes = volumes;
    }

    /** {@code folder} is that of its recorders. */
    static SupplyJudge ofUser(String name, String folder, Totals totals) {
        Totals.Total demand = totals.listed("user", name, folder, "demand");
        Totals.Total extracted = totals.listed("user", name, folder, "extracted");
        return new SupplyJudge(
                totals,
                demand,
                totals.listed("user", name, folder, "shortfall"),
                () -> Scorecard.Subject.of("user", name)
                        .with("demand", demand.perYear())
                        .with("extracted", extracted.perYear()));
    }

    static SupplyJudge ofMinimumFlow(String name, Totals totals) {
        Totals.Total required = totals.of(name, "requirement");
        return new SupplyJudge(
                totals,
                required,
                totals.of(name, "shortfall"),
                () -> Scorecard.Subject.of("minimumFlow", name).with("required", required.perYear()));
    }

    @Override
    public void closeDay(int day) {
        daysShort += Tolerance.exceeds(shortfall.today, 1e-6) ? 1 : 0;
    }

    @Override
    public void closeYear(int year) {
        double share = shareMet(wanted.thisYear, shortfall.thisYear);
        if (Tolerance.exceeds(worstShare, share)) {
            worstShare = share;
            worstYear = year;
        }
    }

    private static double shareMet(double volume, double lacking) {
        return Tolerance.proportionMet(volume - lacking, volume);
    }

    @Override
    public Scorecard.Subject score() {
        return volumes.get()
                .with("supplied", wanted.perYear() - shortfall.perYear())
                .with("reliability", shareMet(wanted.sum(), shortfall.sum()))
                .with("daysShort", (double) daysShort / totals.days())
                .with("worstYear", worstShare)
                .with("worstYearStart", worstYear);
    }

    @Override
    public void persist(State state) {
        daysShort = state.whole("daysShort", daysShort);
        worstShare = state.number("worstShare", worstShare);
        worstYear = state.number("worstYear", worstYear);
    }
}
