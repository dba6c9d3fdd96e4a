package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.SplitterDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;

/** Divides the flow. The effluent takes its order, within the least and the most that it can take at that flow. */
public final class Splitter extends Element {
    private final Link effluent;
    private final FlowTable least;
    private final FlowTable most;

    public Splitter(SplitterDefinition definition, Site site) {
        super(
                site,
                List.of(site.inlet()),
                List.of(
                        site.newLink(site.inlet().period()),
                        site.newLink(site.inlet().period())));
        effluent = outlets().get(1);
        Rows table = definition.table();
        least = new FlowTable(table.column(0), table.column(1));
        most = new FlowTable(table.column(0), table.column(2));
        for (int row = 0; row < table.rows().size(); row++) {
            if (table.rows().get(row).get(1) > table.rows().get(row).get(2)) {
                site.problems()
                        .error(
                                table.at().item(row),
                                "the minimum is above the maximum.",
                                "Write [flow, minimum, maximum].");
            }
        }
        site.recorders(Stage.FLOW).addStandard("effluentFlow", Unit.FLOW, effluent::flow);
        addLinkRecorders(site, "main", outlet);
        addLinkRecorders(site, "effluent", effluent);
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        double min = above.min(day);
        double max = above.max(day);
        effluent.constraints().derive(day, above, least.takenFrom(min), most.takenFrom(max));
        outlet.constraints().derive(day, above, most.leftOf(min), least.leftOf(max));
    }

    /** The inflow must cover both orders, be high enough to feed the effluent, and leave enough in the main channel. */
    @Override
    protected void order(int day) {
        double mainOrder = outlet.orders().total(day);
        double effluentOrder = effluent.orders().total(day);
        double needed = Math.max(most.flowThatYields(effluentOrder), least.flowThatLeaves(mainOrder));
        super.order(day);
        inlet.orders().add(day, effluent.orders());
        inlet.orders().scaleTo(day, Math.max(mainOrder + effluentOrder, needed));
    }

    @Override
    public void flow() {
        effluent.setFlow(effluentPart(today.day(), inlet.flow()));
        outlet.setFlow(inlet.flow() - effluent.flow());
    }

    /** When the flow is short of the two orders, they share it pro rata. */
    private double effluentPart(int day, double flow) {
        double order = effluent.orders().total(day);
        double wanted = order * Tolerance.proportionMet(flow, outlet.orders().total(day) + order);
        return Math.max(least.takenFrom(flow), Math.min(most.takenFrom(flow), wanted));
    }

    @Override
    public void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            double coming = inlet.onItsWay(day);
            double diverted = effluentPart(day, coming);
            effluent.setFactor(day, diverted);
            outlet.setFactor(day, coming - diverted);
        }
    }
}
