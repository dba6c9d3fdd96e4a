package org.anabranch.simulation.river;

import java.util.ArrayList;
import java.util.List;
import org.anabranch.simulation.model.InflowDefinition;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Adds water to the river. Ordering counts on its forecast. A negative inflow takes out at most what is there. */
public final class Inflow extends Element {
    private final Value flow;
    private final Value @Nullable [] flowByOwner;
    private final Shares shares;
    private final Value forecast;
    private final List<ReturnFlow> returns = new ArrayList<>();
    private final Parts own;
    private final Parts expected;

    public Inflow(InflowDefinition definition, Site site) {
        super(site);
        Scope scope = site.scope();
        flow = scope.value(definition.flow());
        flowByOwner = definition.flowByOwner().isEmpty()
                ? null
                : Shares.valuesOf(definition.flowByOwner(), site.system(), scope, scope::nonNegative);
        if (flowByOwner == null
                ? definition.flow() == null
                : definition.flow() != null || !definition.owners().isEmpty()) {
            site.problems()
                    .error(
                            definition.at().key("flow"),
                            "an inflow has a flow, or a flowByOwner alone.",
                            "Give one of the two.");
        }
        shares = site.shares(definition.owners(), definition.at());
        own = site.system().newParts();
        expected = site.system().newParts();
        forecast = FlowForecast.of(definition.forecast(), () -> ownFlow().total(), 0, scope);
        site.recorders(Stage.FLOW).add("inflow", Unit.FLOW, gained::total);
        site.recordByOwner(Stage.FLOW, "inflow", Unit.FLOW, gained::of);
    }

    void receive(ReturnFlow returnFlow) {
        returns.add(returnFlow);
    }

    private Parts ownFlow() {
        if (flowByOwner == null) {
            return own.clear().addShared(flow.on(today.day()), shares.today());
        }
        for (int owner = 0; owner < flowByOwner.length; owner++) {
            own.set(owner, flowByOwner[owner].on(today.day()));
        }
        return own;
    }

    /** The forecast is shared as today's inflow is. */
    private Parts expected(int day) {
        double volume = forecast.on(day);
        expected.clear().addShared(volume, flowByOwner != null && ownFlow().total() > 0 ? own : shares.today());
        for (int i = 0; i < returns.size(); i++) {
            returns.get(i).addExpected(day, expected);
        }
        return expected;
    }

    @Override
    protected void constrain(int day) {
        outlet.constraints().shift(day, inlet.constraints(), expected(day).total(), expected);
    }

    @Override
    protected void order(int day) {
        super.order(day);
        changeOrder(day, -expected(day).total(), expected);
    }

    @Override
    public void flow() {
        for (int i = 0; i < returns.size(); i++) {
            returns.get(i).addExpected(today.day(), gained);
        }
        double there = inlet.flow() + gained.total();
        double added = Math.max(ownFlow().total(), -there);
        // What is taken out comes from those who have it, unless the modeller has said whose it is.
        expected.copy(inlet.parts()).add(gained);
        gained.addShared(added, added < 0 && !shares.areGiven() ? expected : own);
        outlet.parts().copy(inlet.parts());
        passWithGain(there + added);
    }
}
