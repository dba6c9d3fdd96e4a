package org.anabranch.simulation.river.supply;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.SupplyPointDefinition;
import org.anabranch.simulation.ordering.Grants;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.river.OffAllocationHolder;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** What a supply point takes: its share of the water that was ordered, and any that it was granted off-allocation. */
final class Pump implements OffAllocationHolder {
    final boolean groundwater;
    final boolean extracts;
    /** The flow that it cannot reach. */
    final Value threshold;

    private final OrderBook orders;
    private final Link inlet;
    private final Shares shares;
    private final Today today;
    private final Value opportunisticDemand;
    private final Grants grants = new Grants();

    /** Today, in ML. */
    private double taken;

    private double offAllocationTaken;
    private double latestFlow;

    Pump(SupplyPointDefinition definition, OrderBook orders, Link inlet, Shares shares, Scope scope) {
        this.orders = orders;
        this.inlet = inlet;
        this.shares = shares;
        today = scope.today();
        groundwater = definition.groundwater();
        extracts = definition.extract();
        threshold = scope.nonNegative(definition.diversionThreshold());
        opportunisticDemand = scope.nonNegative(definition.opportunisticDemand());
    }

    /** Takes up to its order from the river, and no more than its share of the flow. */
    void take(double share) {
        int day = today.day();
        latestFlow = Bounds.atLeast(0, inlet.flow() - threshold.on(day));
        taken = orders.customer.accept(Bounds.atMost(orders.orderedFor(day), Bounds.atMost(share, latestFlow)));
        offAllocationTaken = Bounds.atMost(latestFlow - taken, offAllocationShare(day));
    }

    /** Groundwater is always there. */
    void takeGroundwater() {
        taken = orders.orderedFor(today.day());
        latestFlow = taken;
    }

    /** Grants share whatever flow is left after the orders that are due, or what is needed below on a river without any. */
    private double offAllocationShare(int day) {
        double granted = grants.on(day);
        if (granted == 0) {
            return 0;
        }
        double committed = Math.max(
                inlet.orderDue() + (orders.placesOrders ? 0 : taken),
                inlet.grants().reserved(day));
        double arrived = granted
                * (1 + overOrder(day))
                * Tolerance.proportionMet(
                        inlet.flow() - committed, inlet.grants().on(day));
        return Math.max(0, Math.min(Math.min(granted, arrived), orders.pumpCapacity.on(day) - taken));
    }

    double taken() {
        return taken;
    }

    double offAllocationTaken() {
        return offAllocationTaken;
    }

    /** All that reached it today, whether or not it took that out of the river. */
    double received() {
        return taken + offAllocationTaken;
    }

    double extracted() {
        return extracts ? received() : 0;
    }

    /** The flow that it could have pumped yesterday. */
    double latestFlow() {
        return latestFlow;
    }

    /** What it is expected to take out on a day, if it is asked for so much. One that cannot order goes by yesterday. */
    double expectedExtraction(int day, double assigned) {
        if (!extracts || groundwater) {
            return extracts ? latestFlow : 0;
        }
        if (!orders.placesOrders) {
            return Math.min(assigned, latestFlow);
        }
        return day < inlet.firstDay() ? orders.orderedFor(day) : assigned;
    }

    @Override
    public Grants grants() {
        return grants;
    }

    /** What it would like, as far as it has room beside its order. */
    @Override
    public double offAllocationWanted(int day) {
        double order = day <= today.day() + orders.period.max() ? orders.orderedFor(day) : 0;
        return groundwater
                ? 0
                : Math.max(0, Math.min(opportunisticDemand.on(day), orders.pumpCapacity.on(day) - order));
    }

    @Override
    public Parts offAllocationOwners(int day) {
        return shares.today();
    }

    @Override
    public double overOrder(int day) {
        return orders.overOrder.on(day);
    }

    @Override
    public double proportionOfGrantTaken() {
        return Tolerance.proportionMet(offAllocationTaken, grants.on(today.day()));
    }

    void persist(State state) {
        grants.persist(state, "grants");
        latestFlow = state.number("latestFlow", latestFlow);
    }
}
