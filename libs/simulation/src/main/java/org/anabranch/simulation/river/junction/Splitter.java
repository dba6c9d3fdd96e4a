package org.anabranch.simulation.river.junction;

import java.util.List;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.FlowTable;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.SplitterDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Transit;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.CommonRecorders;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Fork;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;

/** Divides the flow. The effluent takes its order, within the least and the most that it can take at that flow. */
public final class Splitter extends Element implements Fork.Structure, Fork.Rule {
    private static final int MAIN = 0;
    private static final int EFFLUENT = 1;

    final Link effluent;

    private final Regulator regulator;
    private final Fork fork;
    private final SplitterOwners owners;

    public Splitter(SplitterDefinition definition, Site site) {
        super(
                site,
                List.of(site.inlet()),
                List.of(
                        site.newLink(site.inlet().period()),
                        site.newLink(site.inlet().period())));
        effluent = outlets().get(EFFLUENT);
        regulator = new Regulator(definition, site.scope());
        fork = new Fork(inlet.constraints(), outlets(), this);
        owners = new SplitterOwners(this, definition, regulator, site);
        site.recorders(Stage.FLOW).addStandard("effluentFlow", Unit.FLOW, effluent::flow);
        site.recordByOwner(Stage.FLOW, "effluentFlow", Unit.FLOW, effluent.parts()::of);
        new CommonRecorders(this, site).addLink("main", outlet);
        new CommonRecorders(this, site).addLink("effluent", effluent);
    }

    @Override
    public Owners owners() {
        return owners;
    }

    @Override
    public Fork fork() {
        return fork;
    }

    /** What is coming divides as the standing orders would divide it. Either channel may ask for all the room. */
    @Override
    public void constrain() {
        ConstraintList above = inlet.constraints();
        FlowTable least = regulator.least;
        FlowTable most = regulator.most;
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            regulator.prepare(day);
            double mainOrder = fork.standingOrder(MAIN, day);
            // What an anabranch draws comes back, so for those below it may as well have stayed in the main channel.
            double effluentOrder = fork.rejoins(EFFLUENT) ? 0 : fork.standingOrder(EFFLUENT, day);
            double anyway = above.anyway(day);
            double ofMin = regulator.diverts(above.min(day), share(above.min(day), mainOrder, effluentOrder));
            double ofSteady = regulator.diverts(above.steadyMin(day), effluentOrder);
            ConstraintList side = effluent.constraints();
            side.setRange(day, least.takenFrom(anyway), ofMin, most.mostTakenUpTo(above.max(day)));
            side.setOutlook(
                    day, ofSteady, most.mostTakenUpTo(above.steadyMax(day)), most.mostTakenUpTo(above.capacity(day)));
            ConstraintList main = outlet.constraints();
            main.setRange(
                    day,
                    anyway - regulator.diverts(anyway, effluentOrder),
                    above.min(day) - ofMin,
                    least.mostLeftUpTo(above.max(day)));
            main.setOutlook(
                    day,
                    above.steadyMin(day) - ofSteady,
                    least.mostLeftUpTo(above.steadyMax(day)),
                    least.mostLeftUpTo(above.capacity(day)));
            fork.share(day);
        }
    }

    /** Each channel's order is first cut to what can get down it. */
    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            regulator.prepare(day);
            double mainOrder = passable(MAIN, day, outlet.orders().total(day));
            double effluentOrder = passable(EFFLUENT, day, effluent.orders().total(day));
            inlet.orders().clear(day);
            inlet.orders().addUpTo(day, outlet.orders(), mainOrder);
            inlet.orders().addUpTo(day, effluent.orders(), effluentOrder);
            double extra = extraFor(mainOrder, effluentOrder);
            if (extra > 0) {
                owners.changeOrder(day, extra);
            }
        }
    }

    /** The flow beyond the two orders that it needs to meet them both. */
    private double extraFor(double mainOrder, double effluentOrder) {
        return regulator.inflowFor(mainOrder, effluentOrder) - (mainOrder + effluentOrder);
    }

    private double passable(int channel, int day, double order) {
        double passed = Bounds.atMost(channel == MAIN ? regulator.least.mostLeft() : regulator.most.mostTaken(), order);
        return Tolerance.exceeds(passed, 0)
                        && !fork.outlet(channel).constraints().isCutOffFrom(inlet.constraints(), day, day)
                ? passed
                : 0;
    }

    @Override
    public double inflowFor(int day, double outflow) {
        regulator.prepare(day);
        return regulator.least.flowThatLeaves(outflow);
    }

    @Override
    public double flowAtOrders(int channel, int day) {
        regulator.prepare(day);
        double flow = inlet.orders().total(day);
        double diverted = regulator.diverts(flow, share(day, flow));
        return channel == EFFLUENT ? diverted : flow - diverted;
    }

    @Override
    public double sideFlow(int day, double total, double wanted) {
        regulator.prepare(day);
        return regulator.diverts(total, wanted);
    }

    @Override
    public double forcedBy(int channel, int day, double order) {
        regulator.prepare(day);
        double passed = passable(channel, day, order);
        return channel == MAIN ? extraFor(passed, 0) : extraFor(0, passed);
    }

    /** Off-allocation water comes after the orders. */
    @Override
    public void flow() {
        int day = today.day();
        dispatch();
        regulator.prepare(day);
        double flow = inlet.flow();
        double granted = effluent.grants().on(day);
        double spare = flow
                - Math.max(
                        outlet.orderDue() + effluent.orderDue(), inlet.grants().reserved(day));
        double diverted = regulator.diverts(
                flow,
                share(day, flow)
                        + granted
                                * Tolerance.proportionMet(
                                        spare, granted + outlet.grants().on(day)));
        effluent.setFlow(diverted);
        outlet.setFlow(flow - diverted);
    }

    @Override
    protected void expect(int day) {
        regulator.prepare(day);
        Transit above = inlet.transit();
        double anyway = above.anyway(day);
        double coming = above.coming(day);
        double diverted = regulator.diverts(coming, share(day, coming));
        double aside = regulator.diverts(anyway, effluent.orders().total(day));
        effluent.transit()
                .set(
                        day,
                        fork.rejoins(EFFLUENT) ? Bounds.atMost(diverted, aside) : regulator.least.takenFrom(anyway),
                        diverted);
        outlet.transit().set(day, anyway - aside, coming - diverted);
        double lateFlow = Bounds.atLeast(0, coming + above.late());
        double late = regulator.diverts(lateFlow, share(day, lateFlow)) - diverted;
        effluent.transit().setRouted(late, 0);
        outlet.transit().setRouted(above.late() - late, above.strayed());
    }

    @Override
    protected int cutBy(Link link, int day) {
        return cutHereOrAbove(link, day);
    }

    private double share(int day, double flow) {
        return share(flow, outlet.orders().total(day), effluent.orders().total(day));
    }

    /** What the effluent's order claims of a flow. One that is short of the two orders is shared pro rata. */
    private double share(double flow, double mainOrder, double effluentOrder) {
        double claim = Bounds.atMost(regulator.most.mostTaken(), effluentOrder);
        return claim * Tolerance.proportionMet(flow, Bounds.atMost(regulator.least.mostLeft(), mainOrder) + claim);
    }
}
