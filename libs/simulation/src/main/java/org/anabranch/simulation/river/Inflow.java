package org.anabranch.simulation.river;

import java.util.Arrays;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.model.InflowDefinition;
import org.anabranch.simulation.model.Quantity;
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
    private final boolean forecasts;
    private ReturnFlow[] returns = {};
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
        forecasts = !(definition.forecast() == null
                || (definition.forecast() instanceof Quantity.Constant given && given.value() == 0));
        site.recorders(Stage.FLOW).add("inflow", Unit.FLOW, this::totalGain);
        site.recordByOwner(Stage.FLOW, "inflow", Unit.FLOW, gained::of);
    }

    void receive(ReturnFlow returnFlow) {
        returns = Stream.concat(Arrays.stream(returns), Stream.of(returnFlow)).toArray(ReturnFlow[]::new);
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
        for (ReturnFlow returned : returns) {
            returned.addExpected(day, expected);
        }
        return expected;
    }

    @Override
    public boolean changesConstraints() {
        return owned || changesOrders();
    }

    @Override
    public boolean changesOrders() {
        return forecasts || returns.length > 0;
    }

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(); day <= outlet.lastConstrainedDay(); day++) {
            outlet.constraints().shift(day, inlet.constraints(), expected(day).total(), expected);
        }
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            passOrderUp(day);
            changeOrder(day, -expected(day).total(), expected);
        }
    }

    @Override
    public void flow() {
        gain = returns.length == 0 ? 0 : returnedToday();
        double there = inlet.flow() + gain;
        double added = Bounds.atLeast(-there, owned ? ownFlow().total() : flow.on(today.day()));
        gain += added;
        if (owned) {
            divide(added);
        }
        outlet.setFlow(there + added);
    }

    private double returnedToday() {
        gained.clear();
        for (ReturnFlow returned : returns) {
            returned.addExpected(today.day(), gained);
        }
        return gained.total();
    }

    /** What is taken out comes from those who have it, unless the modeller has said whose it is. */
    private void divide(double added) {
        expected.copy(inlet.parts()).add(gained);
        gained.addShared(added, added < 0 && !shares.areGiven() ? expected : own);
        passOnWithGains(inlet.parts());
    }
}
