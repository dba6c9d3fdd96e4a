package org.anabranch.simulation.river.junction;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.SplitterDefinition;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** The least and the most that an effluent can take of each flow. An opening fixes it at one point between the two. */
final class Regulator {
    final FlowTable least;
    final FlowTable most;

    private final FlowTable shut;
    private final FlowTable open;
    private final @Nullable Value opening;
    private double setting = Double.NaN;

    Regulator(SplitterDefinition definition, Scope scope) {
        Rows table = definition.table();
        shut = new FlowTable(table.column(0), table.column(1));
        open = new FlowTable(table.column(0), table.column(2));
        opening = definition.opening() == null ? null : scope.upTo(1, definition.opening());
        least = opening == null ? shut : shut.withCornersOf(open);
        most = opening == null ? open : least;
        for (int row = 0; row < table.rows().size(); row++) {
            if (table.rows().get(row).get(1) > table.rows().get(row).get(2)) {
                scope.problems()
                        .error(
                                table.at().item(row),
                                "the minimum is above the maximum.",
                                "Write [flow, minimum, maximum].");
            }
        }
    }

    /** Sets the two tables for a day's opening. */
    void prepare(int day) {
        if (opening != null && opening.on(day) != setting) {
            setting = opening.on(day);
            least.blend(shut, open, setting);
        }
    }

    /** The nearest to a wanted flow that the effluent can take. */
    double diverts(double flow, double wanted) {
        return Bounds.between(least.takenFrom(flow), most.takenFrom(flow), wanted);
    }

    /** The least inflow that covers two orders, feeds the effluent, and leaves enough in the main channel. */
    double inflowFor(double mainOrder, double effluentOrder) {
        return Math.max(
                mainOrder + effluentOrder,
                Math.max(most.flowThatYields(effluentOrder), least.flowThatLeaves(mainOrder)));
    }
}
