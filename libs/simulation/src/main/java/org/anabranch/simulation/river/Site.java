package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.ordering.PriorityLevels;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.Progress;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.values.Scope;

/** What an element is given when it is built: its name, the links that lead to it, and the run that it belongs to. */
public record Site(
        String name, List<Link> inlets, PriorityLevels levels, Scope scope, Recorders recorders, Progress progress) {

    /** The one inlet. A headwater gets one that never flows. */
    public Link inlet() {
        return inlets.isEmpty() ? newLink(OrderPeriod.UNREGULATED) : inlets.get(0);
    }

    public Link newLink(OrderPeriod period) {
        return new Link(name, period, levels, scope.today());
    }

    /** Where to add this element's recorders that get their values at a stage of the day. */
    public Recorders recorders(Stage stage) {
        return recorders.in(name).from(stage, progress);
    }

    public Problems problems() {
        return scope.problems();
    }
}
