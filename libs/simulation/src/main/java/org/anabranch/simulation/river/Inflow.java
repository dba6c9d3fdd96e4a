package org.anabranch.simulation.river;

import org.anabranch.simulation.model.InflowDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.values.Value;

/** Adds water to the river. Ordering counts on its forecast. A negative inflow takes out at most what is there. */
public final class Inflow extends Element {
    private final Value flow;
    private final Value forecast;
    private double added;

    public Inflow(InflowDefinition definition, Site site) {
        super(site);
        flow = site.scope().value(definition.flow());
        forecast = FlowForecast.of(definition.forecast(), () -> flow.on(today.day()), 0, site.scope());
        site.recorders(Stage.FLOW).add("inflow", Unit.FLOW, () -> added);
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        double expected = forecast.on(day);
        outlet.constraints().derive(day, above, above.min(day) + expected, above.max(day) + expected);
    }

    @Override
    protected void order(int day) {
        super.order(day);
        inlet.orders().scaleTo(day, outlet.orders().total(day) - forecast.on(day));
    }

    @Override
    public void flow() {
        added = Math.max(flow.on(today.day()), -inlet.flow());
        outlet.setFlow(inlet.flow() + added);
    }

    @Override
    protected double netGain() {
        return added;
    }
}
