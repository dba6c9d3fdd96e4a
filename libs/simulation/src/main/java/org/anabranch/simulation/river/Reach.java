package org.anabranch.simulation.river;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;

/** Delays flow by a lag, then routes it and applies its lateral fluxes. Orders go up it one order time early. */
public final class Reach extends Element {
    private static final int LONGEST_ORDER_TIME = 1000;

    private final int orderTime;
    private final ReachDefinition definition;
    private final ChannelStorage curve;
    private final ReachOwners owners;
    private final Parts stored;
    private final DoubleUnaryOperator forecastAtFlow;
    private final LateralFluxes fluxes;
    private final boolean routed;
    private final boolean allowsForFluxes;
    private final Divisions divisions;

    public Reach(ReachDefinition definition, Site site) {
        this(
                definition,
                site,
                definition.routing() == null
                        ? ChannelStorage.NONE
                        : ChannelStorage.of(definition.routing(), site.problems()));
    }

    private Reach(ReachDefinition definition, Site site, ChannelStorage curve) {
        super(
                site,
                List.of(site.inlet()),
                List.of(site.newLink(site.inlet()
                        .period()
                        .later(
                                site.inlet().period().regulated()
                                        ? travelTime(definition, curve, site.problems())
                                        : 0))));
        int lag = Tolerance.roundHalfUp(definition.lag());
        orderTime = outlet.period().min() - inlet.period().min();
        this.definition = definition;
        this.curve = curve;
        fluxes = new LateralFluxes(definition, site.scope());
        routed = definition.routing() != null;
        allowsForFluxes = !definition.orderFor().isEmpty();
        divisions = new Divisions(definition.routing(), curve, fluxes, definition.initialFlow());
        owners = new ReachOwners(definition, lag, divisions.volumes(), divisions::netLoss, borrowing, site);
        stored = site.system().newParts();
        forecastAtFlow = flow -> fluxes.forecastNetLoss(today.day(), flow);
        countWater();
        if (Tolerance.exceeds(Math.abs(lag - definition.lag()), 0)) {
            site.problems()
                    .warning(
                            definition.at().key("lag"),
                            "the lag is rounded to " + lag + ".",
                            "Give whole days, or use routing.");
        }
        Recorders recorders = site.recorders(Stage.FLOW);
        recorders.add("volume", Unit.VOLUME, stored::total);
        site.recordByOwner(Stage.FLOW, "volume", Unit.VOLUME, stored::of);
        site.recordByOwner(Stage.FLOW, "netLoss", Unit.FLOW, owners.netLoss::of);
        recorders.add("loss", Unit.FLOW, divisions::lost);
        recorders.add("gain", Unit.FLOW, divisions::gained);
    }

    /** The lag, and the time that a wave takes at the regulated flow, each in whole days. */
    private static int travelTime(ReachDefinition reach, ChannelStorage curve, Problems problems) {
        int lag = Tolerance.roundHalfUp(reach.lag());
        ReachDefinition.Routing routing = reach.routing();
        if (routing == null) {
            return lag;
        }
        if (reach.regulatedFlow() == null && !curve.isLinear()) {
            problems.error(
                    reach.at().key("regulatedFlow"),
                    "the order time of this reach depends on the flow.",
                    "Add regulatedFlow, the usual flow in ML/d while orders are being delivered.");
            return lag;
        }
        double days = routing.divisions() * curve.travelTime(Objects.requireNonNullElse(reach.regulatedFlow(), 0.0));
        if (days > LONGEST_ORDER_TIME) {
            problems.error(
                    routing.at(),
                    "water would take more than " + LONGEST_ORDER_TIME + " days to cross the reach.",
                    "Check regulatedFlow. If k is in m³ and m³/s, add units: si.");
            return lag;
        }
        return lag + Tolerance.roundHalfUp(days);
    }

    @Override
    int travelTime(Problems problems) {
        return travelTime(definition, curve, problems);
    }

    /** Whether what is ordered through it may arrive spread out or short. */
    public boolean blursOrders() {
        return routed || fluxes.anyUnforecast();
    }

    @Override
    protected void constrain(int day) {
        outlet.constraints().copy(day, inlet.constraints(), day - orderTime);
    }

    /** Fluxes are those of the whole reach, so each day that the water spends in it counts for an equal share. */
    @Override
    protected void order(int day) {
        inlet.orders().copy(day, outlet.orders(), day + orderTime);
        if (allowsForFluxes) {
            double order = inlet.orders().total(day);
            int days = Math.max(1, orderTime);
            double loss = 0;
            for (int back = 0; back < days; back++) {
                loss += fluxes.forecastNetLoss(day + orderTime - back, order) / days;
            }
            changeOrder(day, loss, owners.sharing().split(loss, ordersAtInlet(day), forecastAtFlow));
        }
    }

    @Override
    public void flow() {
        Parts moving = owners.delay(today.day(), inlet.parts());
        double flow = moving.total();
        if (routed || fluxes.any()) {
            fluxes.prepare(today.day());
            flow = divisions.route(flow, owners);
        }
        gained.subtract(owners.netLoss);
        outlet.parts().copy(moving);
        outlet.setFlow(flow);
        countWater();
    }

    @Override
    public void passFactors() {
        outlet.copyFactors(inlet, orderTime);
    }

    private void countWater() {
        for (int owner = 0; owner < stored.owners(); owner++) {
            stored.set(owner, owners.stored(today.day(), owner));
        }
    }

    @Override
    protected double stored(int owner) {
        return stored.of(owner);
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        owners.persist(state);
        divisions.persist(state);
        stored.persist(state, "volume");
    }
}
