package org.anabranch.simulation.river;

import org.anabranch.simulation.model.GaugeDefinition;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Reports the flow. It can replace it with what was observed, and ordering can allow for the difference. */
public final class Gauge extends Element {
    private final @Nullable Value observed;
    private final boolean setsFlow;
    private final @Nullable Value forecast;
    private double difference;

    public Gauge(GaugeDefinition definition, Site site) {
        super(site);
        Scope scope = site.scope();
        observed = definition.observed() == null ? null : scope.nonNegative(definition.observed());
        setsFlow = definition.setFlow();
        forecast = definition.forecast() == null
                ? null
                : FlowForecast.of(definition.forecast(), () -> difference, 1, scope);
        if (observed != null) {
            site.recorders(Stage.FLOW).addStandard("unaccountedDifference", Unit.FLOW, () -> difference);
        } else if (setsFlow) {
            site.problems()
                    .error(definition.at().key("setFlow"), "there is no flow to set.", "Add observed: {series: name}.");
        }
    }

    @Override
    protected void order(int day) {
        super.order(day);
        if (forecast != null) {
            inlet.orders().scaleTo(day, outlet.orders().total(day) - forecast.on(day));
        }
    }

    @Override
    public void flow() {
        double seen = observed == null ? inlet.flow() : observed.on(today.day());
        difference = seen - inlet.flow();
        outlet.setFlow(setsFlow ? seen : inlet.flow());
    }

    @Override
    protected double netGain() {
        return setsFlow ? difference : 0;
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        difference = state.number("difference", difference);
    }
}
