package org.anabranch.simulation.river;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.maths.Tiers;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.WaterUserDefinition;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * One demand, spread over several supply points by priority and share. For each day, the points that can still order for
 * it make up what those that had to order earlier will not bring. Groundwater is the last resort.
 */
public final class WaterUser {
    private final Today today;
    private final Value demand;
    private final boolean demandSeesAhead;
    private final boolean reorders;
    private final SupplyPoint[] points;
    private final Tiers tiers;
    private final DayRing[] assigned;
    private final @Nullable ReturnFlow returnFlow;
    private final Budget budget;

    /** The demand for each day, as it was known when the nearest point had to order. */
    private final DayRing wanted;

    private final int nearest;
    private final int farthest;
    private final double[] capacities;
    private final double[] parts;

    public WaterUser(
            WaterUserDefinition definition,
            Map<String, Element> elements,
            Ledger ledger,
            Scope scope,
            Recorders recorders) {
        today = scope.today();
        demand = scope.nonNegative(definition.demand());
        demandSeesAhead = Quantity.isKnownAhead(definition.demand());
        reorders = definition.reorder();
        budget = new Budget(ledger);
        SortedMap<String, WaterUserDefinition.Source> sources = new TreeMap<>(definition.supplyPoints());
        sources.keySet().removeIf(name -> !(elements.get(name) instanceof SupplyPoint));
        points = sources.keySet().stream().map(elements::get).toArray(SupplyPoint[]::new);
        tiers = new Tiers(
                sources.values().stream()
                        .mapToInt(WaterUserDefinition.Source::priority)
                        .toArray(),
                sources.values().stream()
                        .mapToDouble(WaterUserDefinition.Source::share)
                        .toArray());
        nearest = Arrays.stream(points)
                .filter(point -> point.placesOrders)
                .mapToInt(point -> point.period.min())
                .min()
                .orElse(0);
        farthest = Arrays.stream(points)
                .mapToInt(point -> point.inlet.period().max())
                .max()
                .orElse(0);
        wanted = new DayRing(farthest + 1);
        assigned = Stream.generate(() -> new DayRing(farthest + 1))
                .limit(points.length)
                .toArray(DayRing[]::new);
        capacities = new double[points.length];
        parts = new double[points.length];
        WaterUserDefinition.Return returned = definition.returnFlow();
        returnFlow = returned == null ? null : new ReturnFlow(returned, points, this::expectedUse, elements, scope);
        for (int i = 0; i < points.length; i++) {
            points[i].serve(assigned[i]::get, returnFlow == null ? Value.ZERO : returnFlow::recredited);
        }
        addRecorders(recorders);
    }

    private void addRecorders(Recorders recorders) {
        recorders.addStandard("demand", Unit.FLOW, () -> wanted.get(today.day()));
        recorders.addStandard("extracted", Unit.FLOW, () -> total(SupplyPoint::extracted));
        recorders.addStandard("shortfall", Unit.FLOW, this::shortfall);
        recorders.add("groundwater", Unit.FLOW, () -> total(point -> point.groundwater ? point.extracted() : 0));
        recorders.add("returnFlow", Unit.FLOW, () -> returnFlow == null ? 0 : returnFlow.arrivingToday());
    }

    /** Gives each supply point its demand for every day that it can order for. Call it before they plan their orders. */
    public void distribute() {
        budget.reset();
        for (int ahead = 0; ahead <= farthest; ahead++) {
            int day = today.day() + ahead;
            if (demandSeesAhead || ahead >= nearest) {
                wanted.set(day, demand.on(day));
            }
            double left = wanted.get(day);
            for (int i = 0; i < points.length; i++) {
                if (ahead < points[i].period.min()) {
                    left -= points[i].orderedFor(day) * (reorders ? points[i].factorOn(day) : 1);
                } else {
                    assigned[i].set(day, 0);
                }
            }
            // A point that cannot order is counted on only for the flow that it had yesterday, but may try for the
            // rest.
            left -= assign(day, left, true);
            assign(day, left, false);
        }
    }

    private double assign(int day, double volume, boolean dependablyOnly) {
        for (int i = 0; i < points.length; i++) {
            SupplyPoint point = points[i];
            boolean open = !point.groundwater
                    && day >= today.day() + point.period.min()
                    && (dependablyOnly || !point.placesOrders);
            double most = dependablyOnly && !point.placesOrders ? point.latestFlow() : Double.POSITIVE_INFINITY;
            capacities[i] = open ? Math.max(0, Math.min(most, point.capacity(day, budget) - assigned[i].get(day))) : 0;
        }
        return share(day, volume);
    }

    private double share(int day, double volume) {
        tiers.split(volume, capacities, parts);
        double total = 0;
        for (int i = 0; i < points.length; i++) {
            if (parts[i] > 0) {
                assigned[i].set(day, assigned[i].get(day) + parts[i]);
                points[i].reserve(parts[i], budget);
                total += parts[i];
            }
        }
        return total;
    }

    /** Pumps groundwater for what the river did not bring, and sends the return flow on its way. */
    public void closeDay() {
        int day = today.day();
        budget.reset();
        for (int i = 0; i < points.length; i++) {
            capacities[i] = points[i].groundwater ? points[i].capacity(day, budget) : 0;
        }
        share(day, shortfall());
        budget.reset();
        for (SupplyPoint point : points) {
            if (point.groundwater) {
                point.planOrder(0, budget);
                point.pump();
            }
        }
        if (returnFlow != null) {
            returnFlow.send();
        }
    }

    private double shortfall() {
        return Math.max(0, wanted.get(today.day()) - total(SupplyPoint::received));
    }

    /** What one point is to take on a day from today on. Beyond the order period it is taken to stay the same. */
    private double expectedUse(int point, int day) {
        int listed = Math.min(day, today.day() + farthest);
        return points[point].expectedExtraction(listed, assigned[point].get(listed));
    }

    private double total(ToDoubleFunction<SupplyPoint> part) {
        double total = 0;
        for (SupplyPoint point : points) {
            total += part.applyAsDouble(point);
        }
        return total;
    }

    public void persist(State state) {
        wanted.persist(state, "wanted");
        if (returnFlow != null) {
            returnFlow.persist(state);
        }
    }
}
