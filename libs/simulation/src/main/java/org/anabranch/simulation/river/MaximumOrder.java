package org.anabranch.simulation.river;

import org.anabranch.simulation.model.MaximumOrderDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.values.Value;

/** Limits what is ordered through it, dropping the lowest priorities first. It does not limit the flow. */
public final class MaximumOrder extends Element {
    private final Value limit;

    public MaximumOrder(MaximumOrderDefinition definition, Site site) {
        super(site);
        limit = site.scope().nonNegative(definition.limit());
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        outlet.constraints().derive(day, above, above.min(day), Math.min(above.max(day), limit.on(day)));
    }

    @Override
    protected void order(int day) {
        super.order(day);
        inlet.orders().capAt(day, limit.on(day));
    }

    @Override
    public void flow() {
        outlet.setFlow(inlet.flow());
    }

    @Override
    public void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            outlet.setFactor(day, inlet.onItsWay(day));
        }
    }
}
