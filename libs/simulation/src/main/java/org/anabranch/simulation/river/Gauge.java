package org.anabranch.simulation.river;

import static java.util.Objects.requireNonNull;

import org.anabranch.simulation.model.GaugeDefinition;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reports the flow. It can replace it with what was observed, and ordering can allow for the difference. It can also
 * share the flow out afresh among owners.
 */
public final class Gauge extends Element {
    private final @Nullable Value observed;
    private final boolean setsFlow;
    private final @Nullable Value forecast;
    private final Shares shares;
    private final Parts ownOrders;
    private double difference;

    public Gauge(GaugeDefinition definition, Site site) {
        super(site);
        Scope scope = site.scope();
        observed = definition.observed() == null ? null : scope.nonNegative(definition.observed());
        setsFlow = definition.setFlow();
        forecast = definition.forecast() == null
                ? null
                : FlowForecast.of(definition.forecast(), () -> difference, 1, scope);
        shares = site.shares(definition.owners(), definition.at());
        ownOrders = site.system().newParts();
        if (observed != null) {
            site.recorders(Stage.FLOW).addStandard("unaccountedDifference", Unit.FLOW, () -> difference);
        } else if (setsFlow) {
            site.problems()
                    .error(definition.at().key("setFlow"), "there is no flow to set.", "Add observed: {series: name}.");
        }
    }

    @Override
    public boolean changesConstraints() {
        return false;
    }

    @Override
    public boolean changesOrders() {
        return forecast != null;
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
            passOrderUp(day);
            changeOrder(
                    day,
                    -requireNonNull(forecast).on(day),
                    shares.areGiven() ? shares.today() : outlet.orders().byOwner(day, ownOrders));
        }
    }

    @Override
    public void flow() {
        double seen = observed == null ? inlet.flow() : observed.on(today.day());
        difference = seen - inlet.flow();
        if (owned) {
            outlet.parts().copy(shares.areGiven() ? shares.today() : inlet.parts());
        }
        outlet.setFlow(setsFlow ? seen : inlet.flow());
        gain = outlet.flow() - inlet.flow();
        if (owned) {
            gained.copy(outlet.parts()).subtract(inlet.parts());
        }
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        difference = state.number("difference", difference);
    }
}
