package org.anabranch.simulation.river;

import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.model.LossDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;

/** Loses a part of the flow. Orders are raised to the least inflow that leaves what is wanted below. */
public final class Loss extends Element {
    private final FlowTable table;
    private double loss;

    public Loss(LossDefinition definition, Site site) {
        super(site);
        table = new FlowTable(definition.table().column(0), definition.table().column(1));
        site.recorders(Stage.FLOW).addStandard("loss", Unit.FLOW, () -> loss);
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        outlet.constraints().derive(day, above, table.leftOf(above.min(day)), table.leftOf(above.max(day)));
    }

    @Override
    protected void order(int day) {
        super.order(day);
        inlet.orders().scaleTo(day, table.flowThatLeaves(outlet.orders().total(day)));
    }

    @Override
    public void flow() {
        loss = table.takenFrom(inlet.flow());
        outlet.setFlow(inlet.flow() - loss);
    }

    @Override
    protected double netGain() {
        return -loss;
    }
}
