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
        site.recorders(Stage.FLOW).addStandard("loss", Unit.FLOW, () -> -totalGain());
        site.recordByOwner(Stage.FLOW, "loss", Unit.FLOW, owner -> -gained.of(owner));
    }

    @Override
    public void constrain() {
        ConstraintList above = inlet.constraints();
        ConstraintList below = outlet.constraints();
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            if (owned) {
                below.startFrom(day, above).minParts(day).subtract(lossFrom(above.minParts(day)));
                below.maxParts(day).subtract(lossFrom(above.maxParts(day)));
            }
            below.fitBelow(day, above, table.leftOf(above.min(day)), table.leftOf(above.max(day)));
        }
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            passOrderUp(day);
            double order = outlet.orders().total(day);
            double loss = table.flowThatLeaves(order) - order;
            changeOrder(
                    day,
                    loss,
                    owned ? bearers(day, order, loss) : inlet.system().even());
        }
    }

    /** Each owner's part of the loss from an order. */
    private Parts bearers(int day, double order, double loss) {
        return sharing.split(
                loss, ordersAtInlet(day).scaleTo(order + loss, inlet.system().even()), lossAtInflow);
    }

    @Override
    public void flow() {
        gain = -table.takenFrom(inlet.flow());
        if (owned) {
            gained.subtract(lossFrom(inlet.parts()));
            passOnWithGains(inlet.parts());
        }
        outlet.setFlow(inlet.flow() + gain);
    }

    private Parts lossFrom(Parts flows) {
        return sharing.split(table.takenFrom(flows.total()), flows, lossAtInflow);
    }
}
