package org.anabranch.simulation.river;

import org.anabranch.simulation.model.MinimumFlowDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.values.Value;

/** Orders whatever the orders from below lack to make up a required flow. */
public final class MinimumFlow extends Element {
    private final Value requirement;
    private final int level;

    /** The requirement for each day as it was when it was ordered, which is all that an expression can know. */
    private final DayRing required;

    public MinimumFlow(MinimumFlowDefinition definition, Site site) {
        super(site);
        requirement = site.scope().nonNegative(definition.flow());
        level = site.levels().levelOf(definition.priority());
        required = new DayRing(inlet.period().min() + 1);
        Recorders recorders = site.recorders(Stage.FLOW);
        recorders.add("requirement", Unit.FLOW, () -> required.get(today.day()));
        recorders.addStandard("shortfall", Unit.FLOW, () -> Math.max(0, required.get(today.day()) - inlet.flow()));
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        outlet.constraints().derive(day, above, Math.max(above.min(day), requirement.on(day)), above.max(day));
    }

    @Override
    public void order() {
        required.set(inlet.firstDay(), requirement.on(inlet.firstDay()));
        super.order();
    }

    @Override
    protected void order(int day) {
        super.order(day);
        inlet.orders().secure(day, level, requirement.on(day));
    }

    @Override
    public void flow() {
        outlet.setFlow(inlet.flow());
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        required.persist(state, "required");
    }
}
