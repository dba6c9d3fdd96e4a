package org.anabranch.simulation.river.rule;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.model.MinimumFlowDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.values.Value;

/** Orders whatever the orders from below lack to make up a required flow. */
public final class MinimumFlow extends Element {
    private final Value requirement;
    private final int level;
    private final Shares shares;
    private final Owners owners;

    /** The requirement for each day as it was when it was ordered, which is all that an expression can know. */
    private final DayRing required;
    /** What is coming of the latest requirement that was ordered. */
    private double lastSupplied;

    public MinimumFlow(MinimumFlowDefinition definition, Site site) {
        super(site);
        requirement = site.scope().nonNegative(definition.flow());
        level = site.levels().levelOf(definition.priority());
        shares = site.shares(definition.owners(), definition.at());
        owners = new MinimumFlowOwners(this, shares, site);
        required = new DayRing(inlet.period().min() + 1);
        Recorders recorders = site.recorders(Stage.FLOW);
        recorders.add("requirement", Unit.FLOW, () -> required.get(today.day()));
        recorders.addStandard("shortfall", Unit.FLOW, () -> Math.max(0, required.get(today.day()) - inlet.flow()));
    }

    @Override
    public Owners owners() {
        return owners;
    }

    /** It can count on the water that is there, or on the share that it won yesterday from users above who are short. */
    @Override
    public void constrain() {
        ConstraintList above = inlet.constraints();
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            double there = Bounds.between(above.max(day), above.capacity(day), lastSupplied);
            outlet.constraints().shift(day, above, 0);
            outlet.constraints().secure(day, Bounds.atMost(there, requirement.on(day)));
        }
    }

    @Override
    public double inflowFor(int day, double outflow) {
        return Math.max(outflow, requirement.on(day));
    }

    @Override
    public void order() {
        required.set(inlet.firstDay(), requirement.on(inlet.firstDay()));
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            passOrderUp(day);
            inlet.orders().secure(day, level, requirement.on(day), shares.today());
        }
    }

    @Override
    protected void expect(int day) {
        double coming = inlet.transit().coming(day);
        lastSupplied = Math.min(coming, required.get(day));
        expectBelowOwnOrder(day, Bounds.between(inlet.transit().anyway(day), coming, required.get(day)), coming);
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        required.persist(state, "required");
        lastSupplied = state.since(2).number("lastSupplied", lastSupplied);
    }
}
