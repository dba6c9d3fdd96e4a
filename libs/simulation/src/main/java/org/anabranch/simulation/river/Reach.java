package org.anabranch.simulation.river;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.jspecify.annotations.Nullable;

/** Delays flow by a lag, then routes it and applies its lateral fluxes. Orders go up it one order time early. */
public final class Reach extends Element {
    private static final int LONGEST_ORDER_TIME = 1000;

    private final ReachDefinition definition;
    private final ChannelStorage curve;
    private final int lag;
    private final DayRing lagged;
    private final FluxSharing sharing;
    private final @Nullable ReachOwners owners;
    private final DoubleUnaryOperator forecastAtFlow;
    private final LateralFluxes fluxes;
    private final boolean routed;
    private final boolean hasFluxes;
    private final boolean allowsForFluxes;
    private final Divisions divisions;
    private double volume;
    private double volumeYesterday;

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
        lag = Tolerance.roundHalfUp(definition.lag());
        lagged = new DayRing(lag + 1);
        lagged.fill(definition.initialFlow());

        this.definition = definition;
        this.curve = curve;
        fluxes = new LateralFluxes(definition, site.scope());
        routed = definition.routing() != null;
        hasFluxes = fluxes.any();
        allowsForFluxes = !definition.orderFor().isEmpty();
        divisions = new Divisions(definition.routing(), curve, fluxes, definition.initialFlow());
        sharing = new FluxSharing(
                definition.owners(), definition.highFlowThreshold(), definition.at(), site.system(), site.scope());
        owners = owned ? new ReachOwners(definition.initialFlow(), lag, divisions, sharing, borrowing, site) : null;
        forecastAtFlow = flow -> fluxes.forecastNetLoss(today.day(), flow);
        volume = countWater();
        volumeYesterday = volume;
        if (Tolerance.exceeds(Math.abs(lag - definition.lag()), 0)) {
            site.problems()
                    .warning(
                            definition.at().key("lag"),
                            "the lag is rounded to " + lag + ".",
                            "Give whole days, or use routing.");
        }
        Recorders recorders = site.recorders(Stage.FLOW);
        recorders.add("volume", Unit.VOLUME, owners == null ? () -> volume : owners.stored::total);
        if (owners != null) {
            site.recordByOwner(Stage.FLOW, "volume", Unit.VOLUME, owners.stored::of);
            site.recordByOwner(Stage.FLOW, "netLoss", Unit.FLOW, owner -> -gained.of(owner));
        }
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
    public boolean changesConstraints() {
        return false;
    }

    @Override
    public boolean changesOrders() {
        return allowsForFluxes;
    }

    @Override
    boolean changesFactors() {
        return true;
    }

    /** Fluxes are those of the whole reach, so each day that the water spends in it counts for an equal share. */
    @Override
    public void order() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            passOrderUp(day);
            double order = inlet.orders().total(day);
            int days = Math.max(1, orderTime);
            double loss = 0;
            for (int back = 0; back < days; back++) {
                loss += fluxes.forecastNetLoss(day + orderTime - back, order) / days;
            }
            changeOrder(day, loss, sharing.split(loss, ordersAtInlet(day), forecastAtFlow));
        }
    }

    @Override
    public void flow() {
        int day = today.day();
        lagged.set(day, inlet.flow());
        double flow = owners == null ? lagged.get(day - lag) : owners.delay(day, inlet.parts());
        if (hasFluxes) {
            fluxes.prepare(day);
        }
        if (routed || hasFluxes) {
            flow = divisions.route(flow, owners);
            gain = -divisions.netLost();
        }
        if (owners != null) {
            owners.close(day, outlet.parts(), gained);
        }
        outlet.setFlow(flow);
        outlet.copyFactors(inlet, orderTime);
        volumeYesterday = volume;
        volume = countWater();
    }

    private double countWater() {
        double water = routed || hasFluxes ? divisions.volume() : 0;
        for (int back = 0; back < lag; back++) {
            water += lagged.get(today.day() - back);
        }
        return water;
    }

    @Override
    protected double riseInStorage(int owner) {
        return owners == null ? volume - volumeYesterday : owners.rise(owner);
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        lagged.persist(state, "lagged");
        divisions.persist(state);
        volume = state.number("volume", volume);
        if (owners != null) {
            owners.persist(state.in("owners"));
        }
    }
}
