package org.anabranch.simulation.river.reach;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.anabranch.simulation.maths.Table;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.model.ReachDefinition.Flux;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.river.Rate;
import org.anabranch.simulation.river.Weather;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** What a whole reach loses along its length at a given flow, in ML/d. A gain is a negative loss. */
final class LateralFluxes {
    private static final Table NONE = new Table(new double[1], new double[1]);

    private final Table level;
    private final Table area;
    private final Table flowLoss;
    private final Weather weather;
    private final Rate seepage;
    private final Value lateralLoss;
    private final Set<Flux> present = EnumSet.noneOf(Flux.class);
    private final Set<Flux> orderedFor = EnumSet.noneOf(Flux.class);
    private final boolean any;
    private final double largestArea;
    private final double largestFlowGain;
    private double lateralLossToday;

    LateralFluxes(ReachDefinition reach, Scope scope) {
        Rows dimensions = reach.dimensions();
        Rows losses = reach.flowLoss();
        level = dimensions == null ? NONE : dimensions.table(0, 1);
        area = dimensions == null ? NONE : dimensions.table(0, 2);
        flowLoss = losses == null ? NONE : losses.table(0, 1);
        weather = new Weather(
                reach.evaporation(), reach.rainfall(), reach.forecastEvaporation(), dimensions != null, scope);
        seepage = Rate.netLoss(reach.seepage(), dimensions != null, scope);
        lateralLoss = scope.value(reach.lateralLoss());
        largestArea = dimensions == null
                ? 0
                : Arrays.stream(dimensions.column(2)).max().orElseThrow();
        largestFlowGain = losses == null
                ? 0
                : Math.max(0, -Arrays.stream(losses.column(1)).min().orElseThrow());
        note(Flux.NET_EVAPORATION, reach.evaporation() != null || reach.rainfall() != null);
        note(Flux.SEEPAGE, reach.seepage() != null);
        note(Flux.FLOW_LOSS, losses != null);
        note(Flux.LATERAL_LOSS, reach.lateralLoss() != null);
        any = !present.isEmpty();
        orderedFor.addAll(reach.orderFor());
        check(reach, scope.problems());
    }

    private void note(Flux flux, boolean given) {
        if (given) {
            present.add(flux);
        }
    }

    private void check(ReachDefinition reach, Problems problems) {
        Place at = reach.at().key("orderFor");
        if (orderedFor.contains(Flux.NET_EVAPORATION) == (reach.forecastEvaporation() == null)) {
            problems.error(
                    at,
                    "ordering for netEvaporation and forecastEvaporation go together.",
                    "List netEvaporation in orderFor and give a forecastEvaporation, or do neither.");
        }
        orderedFor.stream()
                .filter(flux -> flux != Flux.NET_EVAPORATION && !present.contains(flux))
                .forEach(flux -> problems.error(
                        at,
                        "the reach has no " + Spelling.keyword(flux) + " to order for.",
                        "Give it one, or take it off the list."));
        Rows dimensions = reach.dimensions();
        if (dimensions != null && Arrays.stream(dimensions.column(2)).anyMatch(value -> value < 0)) {
            problems.error(dimensions.at(), "an area is negative.", "Write rows of [flow, level, area].");
        }
    }

    boolean any() {
        return any;
    }

    boolean anyForecast() {
        return !orderedFor.isEmpty();
    }

    /** Whether the reach has a flux that orders do not allow for. */
    boolean anyUnforecast() {
        return !orderedFor.containsAll(present);
    }

    void prepare(int day) {
        weather.prepare(day);
        seepage.prepare(day);
        lateralLossToday = lateralLoss.on(day);
    }

    double netLoss(double flow) {
        double surface = area.at(flow);
        return weather.evaporationFrom(surface)
                - weather.rainOn(surface)
                + seepage.at(level.at(flow))
                + flowLoss.at(flow)
                + lateralLossToday;
    }

    /** No flow gains more than this today. */
    double greatestGain() {
        return weather.rainOn(largestArea)
                + largestFlowGain
                + Math.max(0, -seepage.lowest())
                + Math.max(0, -lateralLossToday);
    }

    /** The net loss that ordering allows for on a day, at a flow. */
    double forecastNetLoss(int day, double flow) {
        double loss =
                orderedFor.contains(Flux.NET_EVAPORATION) ? weather.forecastNetEvaporation(day, area.at(flow)) : 0;
        if (orderedFor.contains(Flux.SEEPAGE)) {
            seepage.prepare(day);
            loss += seepage.at(level.at(flow));
        }
        loss += orderedFor.contains(Flux.FLOW_LOSS) ? flowLoss.at(flow) : 0;
        return loss + (orderedFor.contains(Flux.LATERAL_LOSS) ? lateralLoss.on(day) : 0);
    }
}
