package org.anabranch.simulation.river;

import org.anabranch.simulation.maths.Tolerance;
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

    /** The cut is known as soon as the order is placed, so it shows in the factors for later days too. */
    @Override
    public void passFactors() {
        outlet.setFactorFromFlow();
        for (int day = today.day() + 1; day <= outlet.firstDay(); day++) {
            outlet.factors()
                    .set(
                            day,
                            Tolerance.proportionMet(
                                    inlet.onItsWay(day), outlet.orders().total(day)));
        }
    }
}
