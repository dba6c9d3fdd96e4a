package org.anabranch.simulation.river.channel;

import org.anabranch.simulation.model.GaugeDefinition;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.FlowForecast;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reports the flow. It can replace it with what was observed, and ordering can allow for the difference. It can also
 * share the flow out afresh among owners.
 */
public final class Gauge extends ForecastGain {
    private final @Nullable Value observed;
    private final boolean setsFlow;
    private final @Nullable Value forecast;
    private final GaugeOwners owners;
    private double seen;
    private double difference;

    public Gauge(GaugeDefinition definition, Site site) {
        super(site);
        Scope scope = site.scope();
        observed = definition.observed() == null ? null : scope.nonNegative(definition.observed());
        setsFlow = definition.setFlow();
        forecast = definition.forecast() == null
                ? null
                : FlowForecast.of(definition.forecast(), () -> difference, 1, scope);
        owners = new GaugeOwners(this, site.shares(definition.owners(), definition.at()), site);
        if (observed != null) {
            site.recorders(Stage.FLOW).addStandard("unaccountedDifference", Unit.FLOW, () -> difference);
            site.recorders(Stage.FLOW).add("observed", Unit.FLOW, () -> seen);
        } else if (setsFlow) {
            site.problems()
                    .error(definition.at().key("setFlow"), "there is no flow to set.", "Add observed: {series: name}.");
        }
    }

    @Override
    public Owners owners() {
        return owners;
    }

    @Override
    public boolean changesOrders() {
        return forecast != null;
    }

    @Override
    double expected(int day) {
        return forecast == null ? 0 : forecast.on(day);
    }

    @Override
    public void flow() {
        if (forecast != null) {
            dispatch();
        }
        seen = observed == null ? inlet.flow() : observed.on(today.day());
        // It is not a number on a day that was not observed.
        difference = seen - inlet.flow();
        outlet.setFlow(setsFlow ? seen : inlet.flow());
        gain = outlet.flow() - inlet.flow();
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        difference = state.number("difference", difference);
    }
}
