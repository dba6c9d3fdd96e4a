package org.anabranch.simulation.river;

import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.model.LossDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;

/** Loses a part of the flow. Orders are raised to the least inflow that leaves what is wanted below. */
public final class Loss extends Element {
    private final FlowTable table;
    private final FluxSharing sharing;
    private final DoubleUnaryOperator lossAtInflow;

    public Loss(LossDefinition definition, Site site) {
        super(site);
        FlowTable losses =
                new FlowTable(definition.table().column(0), definition.table().column(1));
        table = losses;
        lossAtInflow = losses::takenFrom;

        sharing = new FluxSharing(
                definition.owners(), definition.highFlowThreshold(), definition.at(), site.system(), site.scope());
        site.recorders(Stage.FLOW).addStandard("loss", Unit.FLOW, () -> -gained.total());
        site.recordByOwner(Stage.FLOW, "loss", Unit.FLOW, owner -> -gained.of(owner));
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        ConstraintList below = outlet.constraints().startFrom(day, above);
        below.minParts(day).subtract(lossFrom(above.minParts(day)));
        below.maxParts(day).subtract(lossFrom(above.maxParts(day)));
        below.fitBelow(day, above, table.leftOf(above.min(day)), table.leftOf(above.max(day)));
    }

    @Override
    protected void order(int day) {
        super.order(day);
        double order = outlet.orders().total(day);
        double loss = table.flowThatLeaves(order) - order;
        Parts inflows = ordersAtInlet(day).scaleTo(order + loss, inlet.system().even());
        changeOrder(day, loss, sharing.split(loss, inflows, lossAtInflow));
    }

    @Override
    public void flow() {
        gained.subtract(lossFrom(inlet.parts()));
        outlet.parts().copy(inlet.parts());
        passWithGain(table.leftOf(inlet.flow()));
    }

    private Parts lossFrom(Parts flows) {
        return sharing.split(table.takenFrom(flows.total()), flows, lossAtInflow);
    }
}
