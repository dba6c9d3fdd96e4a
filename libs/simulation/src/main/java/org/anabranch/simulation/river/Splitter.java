package org.anabranch.simulation.river;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.SplitterDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;

/** Divides the flow. The effluent takes its order, within the least and the most that it can take at that flow. */
public final class Splitter extends Element {
    private final Link effluent;
    private final FlowTable least;
    private final FlowTable most;
    private final DoubleUnaryOperator leastAt;
    private final DoubleUnaryOperator mostAt;
    private final FluxSharing sharing;
    private final boolean borrowsToMeet;
    private final Parts spare;

    public Splitter(SplitterDefinition definition, Site site) {
        super(
                site,
                List.of(site.inlet()),
                List.of(
                        site.newLink(site.inlet().period()),
                        site.newLink(site.inlet().period())));
        effluent = outlets[1];
        Rows table = definition.table();
        least = new FlowTable(table.column(0), table.column(1));
        most = new FlowTable(table.column(0), table.column(2));
        leastAt = least::takenFrom;
        mostAt = most::takenFrom;
        sharing = new FluxSharing(
                definition.owners(), definition.highFlowThreshold(), definition.at(), site.system(), site.scope());
        borrowsToMeet = definition.borrowToMeet();
        spare = site.system().newParts();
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
        site.recordByOwner(Stage.FLOW, "effluentFlow", Unit.FLOW, effluent.parts()::of);
        new CommonRecorders(this, site).addLink("main", outlet);
        new CommonRecorders(this, site).addLink("effluent", effluent);
    }

    @Override
    public void constrain() {
        ConstraintList above = inlet.constraints();
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            double min = above.min(day);
            double max = above.max(day);
            if (owned) {
                divideRanges(day, min, max);
            }
            effluent.constraints().fitBelow(day, above, least.takenFrom(min), most.takenFrom(max));
            outlet.constraints().fitBelow(day, above, most.leftOf(min), least.leftOf(max));
        }
    }

    private void divideRanges(int day, double min, double max) {
        ConstraintList above = inlet.constraints();
        ConstraintList side = effluent.constraints();
        side.minParts(day).copy(sharing.split(least.takenFrom(min), above.minParts(day), leastAt));
        side.maxParts(day).copy(sharing.split(most.takenFrom(max), above.maxParts(day), mostAt));
        ConstraintList main = outlet.constraints().startFrom(day, above);
        main.minParts(day).subtract(sharing.split(most.takenFrom(min), above.minParts(day), mostAt));
        main.maxParts(day).subtract(sharing.split(least.takenFrom(max), above.maxParts(day), leastAt));
    }

    /** The inflow must cover both orders, be high enough to feed the effluent, and leave enough in the main channel. */
    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            double mainOrder = outlet.orders().total(day);
            double effluentOrder = effluent.orders().total(day);
            double forEffluent = most.flowThatYields(effluentOrder);
            double forMain = least.flowThatLeaves(mainOrder);
            double extra = Math.max(0, Math.max(forEffluent, forMain) - mainOrder - effluentOrder);
            passOrderUp(day);
            inlet.orders().add(day, effluent.orders());
            // The extra is a loss to the channel that needs it.
            Parts needing = (forEffluent < forMain ? outlet : effluent).orders().byOwner(day, spare);
            changeOrder(day, extra, sharing.split(extra, needing, leastAt));
        }
    }

    @Override
    public void flow() {
        int day = today.day();
        double flow = inlet.flow();
        double diverted = effluentPart(day, flow);
        if (owned) {
            divideFlow(day, diverted);
        }
        effluent.setFlow(diverted);
        outlet.setFlow(flow - diverted);
        passFactors();
    }

    private void divideFlow(int day, double diverted) {
        double ordered = Math.min(diverted, effluent.orderDue());
        Parts side = effluent.orders().byOwner(day, effluent.parts()).scaleTo(ordered, inlet.parts());
        Parts main = outlet.parts().copy(inlet.parts()).subtract(side);
        if (!borrowsToMeet) {
            keepToOwnWater(side, main);
        }
        // What was not ordered down the effluent is shared as a loss would be.
        Parts unordered =
                sharing.split(diverted - side.total(), spare.copy(main).dropNegatives(), leastAt);
        side.add(unordered);
        borrowing.cover(main.subtract(unordered));
    }

    /** An owner's order beyond its own water goes down the effluent as the others' water. */
    private static void keepToOwnWater(Parts side, Parts main) {
        double ordered = side.total();
        for (int owner = 0; owner < side.owners(); owner++) {
            side.add(owner, Math.min(0, main.of(owner)));
        }
        double unmet = ordered - side.total();
        side.addShared(unmet, main.dropNegatives());
        main.scaleTo(Math.max(0, main.total() - unmet), side);
    }

    /** When the flow is short of the two orders, they share it pro rata. Off-allocation water comes after them. */
    private double effluentPart(int day, double flow) {
        double order = effluent.orders().total(day);
        double bothOrders = outlet.orders().total(day) + order;
        double wanted = order * Tolerance.proportionMet(flow, bothOrders);
        if (day == today.day()) {
            double granted = effluent.grants().on(day);
            wanted += granted
                    * Tolerance.proportionMet(
                            flow - bothOrders, granted + outlet.grants().on(day));
        }
        return Math.max(least.takenFrom(flow), Math.min(most.takenFrom(flow), wanted));
    }

    private void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            double coming = inlet.onItsWay(day);
            double diverted = effluentPart(day, coming);
            effluent.letThrough(day, diverted);
            outlet.letThrough(day, coming - diverted);
        }
    }

    @Override
    boolean changesFactors() {
        return true;
    }
}
