package org.anabranch.simulation.river.channel;

import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.model.LossDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** Who bears a loss, both in the orders and in the flow. */
final class LossOwners extends Owners {
    private final FluxSharing sharing;
    private final DoubleUnaryOperator lossAtInflow;

    LossOwners(Loss loss, LossDefinition definition, FlowTable table, Site site) {
        super(loss, site);
        sharing = new FluxSharing(
                definition.owners(), definition.highFlowThreshold(), definition.at(), site.system(), site.scope());
        lossAtInflow = table::takenFrom;
    }

    @Override
    protected void divideRanges(int day) {
        ConstraintList range = passRange(day, outlet);
        range.minParts(day).subtract(lossFrom(range.minParts(day)));
        range.maxParts(day).subtract(lossFrom(range.maxParts(day)));
    }

    @Override
    protected Parts bearers(int day, double loss) {
        return sharing.split(
                loss, ordersAtInlet(day).scaleTo(inlet.orders().total(day) + loss, outlet.holders()), lossAtInflow);
    }

    @Override
    protected void divideFlow() {
        gained.subtract(lossFrom(inlet.parts()));
        passOnWithGains(inlet.parts());
    }

    private Parts lossFrom(Parts flows) {
        return sharing.split(lossAtInflow.applyAsDouble(flows.total()), flows, lossAtInflow);
    }
}
