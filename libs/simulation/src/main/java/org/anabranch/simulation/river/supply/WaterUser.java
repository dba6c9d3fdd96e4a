package org.anabranch.simulation.river.supply;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tiers;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.WaterUserDefinition;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.Element;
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
    /** A day's plan is seldom made more than twice. This stops one that its accounts keep from settling. */
    private static final int MOST_PLANS = 4;

    private final Today today;
    private final Value demand;
    private final boolean demandSeesAhead;
    private final boolean reorders;
    private final Source[] sources;
    private final Tiers tiers;
    private final @Nullable ReturnFlow returnFlow;
    private final Budget budget;
    /** The demand for each day, as it was known when the nearest point had to order. */
    private final DayRing wanted;

    private final int nearest;
    private final int slowest;
    private final int farthest;
    private final double[] capacities;
    private final double[] parts;
    private double stillWanted;
    private int plans;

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
        SortedMap<String, WaterUserDefinition.Source> written = new TreeMap<>(definition.supplyPoints());
        written.keySet().removeIf(name -> !(elements.get(name) instanceof SupplyPoint));
        SupplyPoint[] points = written.keySet().stream().map(elements::get).toArray(SupplyPoint[]::new);
        tiers = new Tiers(
                written.values().stream()
                        .mapToInt(WaterUserDefinition.Source::priority)
                        .toArray(),
                written.values().stream()
                        .mapToDouble(WaterUserDefinition.Source::share)
                        .toArray());
        nearest = Arrays.stream(points)
                .filter(point -> point.orders.placesOrders)
                .mapToInt(point -> point.orders.period.min())
                .min()
                .orElse(0);
        slowest = Arrays.stream(points)
                .mapToInt(point -> point.orders.period.min())
                .max()
                .orElse(0);
        farthest = Arrays.stream(points)
                .mapToInt(point -> point.inlet.period().max())
                .max()
                .orElse(0);
        wanted = new DayRing(farthest + 1);
        sources = Arrays.stream(points)
                .map(point -> new Source(point, this, farthest + 1))
                .toArray(Source[]::new);
        capacities = new double[points.length];
        parts = new double[points.length];
        WaterUserDefinition.Return returned = definition.returnFlow();
        returnFlow = returned == null ? null : new ReturnFlow(returned, points, this::expectedUse, elements, scope);
        Stream.of(sources)
                .filter(source -> hasChoice() && source.orders.placesOrders)
                .forEach(source -> source.point.inlet.offerChoice(farthest));
        addRecorders(recorders);
    }

    private void addRecorders(Recorders recorders) {
        recorders.addStandard("demand", Unit.FLOW, () -> wanted.get(today.day()));
        recorders.addStandard("extracted", Unit.FLOW, () -> total(Pump::extracted));
        recorders.addStandard("shortfall", Unit.FLOW, this::shortfall);
        recorders.add("groundwater", Unit.FLOW, () -> total(pump -> pump.groundwater ? pump.extracted() : 0));
        recorders.add("returnFlow", Unit.FLOW, () -> returnFlow == null ? 0 : returnFlow.arrivingToday());
    }

    /** Whether it has more than one point on the river, and makes up at one for a constraint at another. */
    public boolean hasChoice() {
        return reorders
                && Stream.of(sources).filter(source -> !source.pump.groundwater).count() > 1;
    }

    public List<SupplyPoint> points() {
        return Stream.of(sources).map(source -> source.point).toList();
    }

    /** Gives each supply point its demand for every day that it can order for. Call it before they plan their orders. */
    public void distribute() {
        for (int ahead = demandSeesAhead ? 0 : nearest; ahead <= farthest; ahead++) {
            wanted.set(today.day() + ahead, demand.on(today.day() + ahead));
        }
        stillWanted = wanted.get(today.day());
        plans = 1;
        for (Source source : sources) {
            source.inRiver.fill(Double.POSITIVE_INFINITY);
        }
        budget.reset();
        spread();
    }

    /**
     * Plans again if a point has been given more than the river can bring it, while another has water to spare.
     *
     * @param ordersStand whether the orders from below its points are still those of the latest pass
     * @param setAsideListed takes from a budget what everyone has listed for later days
     * @return whether it did
     */
    public boolean revise(boolean ordersStand, Consumer<Budget> setAsideListed) {
        for (Source source : sources) {
            source.lookAtRiver(today.day() + farthest, ordersStand);
        }
        if (plans == MOST_PLANS || !canDoBetter()) {
            return false;
        }
        plans++;
        for (Source source : sources) {
            source.orders.withdraw();
        }
        budget.reset();
        setAsideListed.accept(budget);
        spread();
        budget.reset();
        setAsideListed.accept(budget);
        for (int turn = 0; turn <= farthest; turn++) {
            for (Source source : sources) {
                if (turn < source.orders.turnsToPlan()) {
                    source.orders.plan(turn, budget);
                }
            }
        }
        return true;
    }

    private boolean canDoBetter() {
        for (int ahead = 0, day = today.day(); ahead <= farthest; ahead++, day++) {
            boolean lacking = false;
            boolean spare = false;
            for (Source source : sources) {
                if (source.isOpen(ahead)) {
                    double given = source.assigned.get(day);
                    lacking |= source.orders.placesOrders && Tolerance.exceeds(given, source.dependable(day));
                    spare |= Tolerance.exceeds(
                            Math.min(source.dependable(day), source.orders.pumpCapacity.on(day)), given);
                }
            }
            if (lacking && spare) {
                return true;
            }
        }
        return false;
    }

    /** What the river cannot be counted on for is still ordered where it can be, and then tried for where it cannot. */
    private void spread() {
        for (int ahead = 0; ahead <= farthest; ahead++) {
            int day = today.day() + ahead;
            double left = wanted.get(day);
            for (Source source : sources) {
                if (ahead < source.orders.period.min()) {
                    left -= source.orders.orderedFor(day) * (reorders ? source.point.factorOn(day) : 1);
                } else {
                    source.assigned.set(day, 0);
                }
            }
            left -= assign(ahead, left, Source::dependable);
            left -= assign(ahead, left, (source, unused) -> source.orders.placesOrders ? Double.POSITIVE_INFINITY : 0);
            assign(ahead, left, (source, unused) -> Double.POSITIVE_INFINITY);
        }
    }

    /** The most that one round of assigning may bring a source up to on a day. */
    private interface Limit {
        double of(Source source, int day);
    }

    private double assign(int ahead, double volume, Limit limit) {
        int day = today.day() + ahead;
        if (!Tolerance.exceeds(volume, 0)) {
            return 0;
        }
        for (int i = 0; i < sources.length; i++) {
            Source source = sources[i];
            double given = source.assigned.get(day);
            double most = Math.min(limit.of(source, day), source.orders.pumpCapacity.on(day)) - given;
            capacities[i] = source.isOpen(ahead) ? Bounds.between(0, most, source.orders.capacity(day, budget)) : 0;
        }
        return share(day, volume);
    }

    private double share(int day, double volume) {
        tiers.split(volume, capacities, parts);
        double total = 0;
        for (int i = 0; i < sources.length; i++) {
            if (parts[i] > 0) {
                sources[i].assigned.set(day, sources[i].assigned.get(day) + parts[i]);
                sources[i].orders.reserve(parts[i], budget);
                total += parts[i];
            }
        }
        return total;
    }

    /** The first day that all its points can order for. */
    int allInTime() {
        return today.day() + slowest;
    }

    /** The last day that it plans for. */
    int lastDay() {
        return today.day() + farthest;
    }

    /** Its points together take no more than the demand, even if more arrives than was counted on. */
    double accept(double volume) {
        double accepted = Math.min(volume, stillWanted);
        stillWanted -= accepted;
        return accepted;
    }

    double recredit(int day) {
        return returnFlow == null ? 0 : returnFlow.recredited(day);
    }

    /** Pumps groundwater for what the river did not bring, and sends the return flow on its way. */
    public void closeDay() {
        int day = today.day();
        budget.reset();
        for (int i = 0; i < sources.length; i++) {
            capacities[i] = sources[i].pump.groundwater ? sources[i].orders.capacity(day, budget) : 0;
        }
        share(day, shortfall());
        budget.reset();
        for (Source source : sources) {
            if (source.pump.groundwater) {
                source.orders.plan(0, budget);
                source.pump.takeGroundwater();
            }
        }
        if (returnFlow != null) {
            returnFlow.send();
        }
    }

    private double shortfall() {
        return Math.max(0, wanted.get(today.day()) - total(Pump::received));
    }

    /** What one point is to take on a day from today on. Beyond the order period it is taken to stay the same. */
    private double expectedUse(int point, int day) {
        int listed = Math.min(day, today.day() + farthest);
        return sources[point].pump.expectedExtraction(listed, sources[point].assigned.get(listed));
    }

    private double total(ToDoubleFunction<Pump> part) {
        double total = 0;
        for (Source source : sources) {
            total += part.applyAsDouble(source.pump);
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
