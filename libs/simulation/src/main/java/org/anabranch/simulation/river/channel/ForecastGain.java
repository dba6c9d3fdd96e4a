package org.anabranch.simulation.river.channel;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.ordering.Transit;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Site;

/** A point at which ordering counts on the river to gain a forecast flow. */
abstract class ForecastGain extends Element {
    ForecastGain(Site site) {
        super(site);
    }

    /** In ML. It is negative for a loss. */
    abstract double expected(int day);

    @Override
    public final boolean changesConstraints() {
        return changesOrders();
    }

    @Override
    public final void constrain() {
        for (int day = outlet.firstDay(); day <= outlet.lastConstrainedDay(); day++) {
            outlet.constraints().shift(day, inlet.constraints(), expected(day));
        }
    }

    @Override
    public final double inflowFor(int day, double outflow) {
        return outflow > 0 ? Tolerance.excess(outflow, expected(day)) : 0;
    }

    /** An order that was whole stays so, even if the forecast has since changed. */
    @Override
    protected final void expect(int day) {
        Transit above = inlet.transit();
        double forecast = expected(day);
        double whole =
                inlet.factor(day) >= 1 && !isCutOff(day) ? outlet.orders().total(day) : 0;
        outlet.transit().set(day, above.anyway(day) + forecast, Bounds.atLeast(whole, above.coming(day) + forecast));
    }
}
