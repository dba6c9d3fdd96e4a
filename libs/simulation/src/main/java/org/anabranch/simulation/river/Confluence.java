package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ConfluenceDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.state.State;
import org.jspecify.annotations.Nullable;

/** Joins two branches, and decides which of them supplies each owner's order. */
public final class Confluence extends Element {
    private final Branch first;
    private final Branch second;

    /** Null unless both branches are regulated. */
    private final @Nullable OrderSplit split;

    private final Parts wanted;
    private final Parts toFirst;
    private final Parts beyondOwn;

    public Confluence(ConfluenceDefinition definition, Site site) {
        this(definition, site, bothInlets(site));
    }

    private Confluence(ConfluenceDefinition definition, Site site, List<Link> inlets) {
        super(
                site,
                inlets,
                List.of(site.newLink(Branch.periodOf(definition, inlets.get(0))
                        .joinedWith(Branch.periodOf(definition, inlets.get(1))))));
        first = new Branch(inlets.get(0), outlet, definition, site);
        second = new Branch(inlets.get(1), outlet, definition, site);
        inlets.forEach(link -> new CommonRecorders(this, site).addLink("inlets/" + link.from(), link));
        List<String> names = site.inlets().stream().map(Link::from).toList();
        definition.inlets().forEach((name, written) -> {
            if (!names.contains(name)) {
                site.problems().unknown(written.at(), "inlet", name, names);
            }
        });
        ConfluenceDefinition.Harmony harmony = definition.harmony();
        OrderSplit rule = harmony == null
                ? OrderSplit.byPriority(first.priority, second.priority)
                : OrderSplit.byHarmony(harmony, names, site.scope());
        split = first.regulated && second.regulated ? rule : null;
        if (harmony != null && split == null) {
            site.problems()
                    .error(
                            harmony.at(),
                            "harmony needs two regulated branches.",
                            "Put a storage on each branch, or remove the harmony.");
        }
        wanted = site.system().newParts();
        toFirst = site.system().newParts();
        beyondOwn = site.system().newParts();
    }

    private static List<Link> bothInlets(Site site) {
        return List.of(
                site.inlet(), site.inlets().size() > 1 ? site.inlets().get(1) : site.newLink(OrderPeriod.UNREGULATED));
    }

    @Override
    public void constrain() {
        ConstraintList below = outlet.constraints();
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            first.lookAhead(day);
            second.lookAhead(day);
            double min = first.least + second.least;
            double max = first.most + second.most;
            if (owned) {
                min = below.minParts(day)
                        .copy(first.minParts(day))
                        .add(second.minParts(day))
                        .total();
                max = below.maxParts(day)
                        .copy(first.maxParts(day))
                        .add(second.maxParts(day))
                        .total();
            }
            below.fit(day, min, max, first.released + second.released);
        }
    }

    /** A branch that cannot be ordered from for a day counts as what it is expected to bring, and the other does the rest. */
    @Override
    public void order() {
        for (int day = outlet.firstDay(), last = outlet.lastDay(); day <= last; day++) {
            outlet.orders().byOwner(day, wanted);
            if (split != null && first.isInTimeFor(day) && second.isInTimeFor(day)) {
                splitOrders(split, day);
                first.order(day, toFirst);
                second.order(day, wanted.subtract(toFirst));
            } else if (first.isInTimeFor(day)) {
                first.order(day, borrowing.offset(wanted.subtract(second.expected(day))));
            } else {
                second.order(day, borrowing.offset(wanted.subtract(first.expected(day))));
            }
        }
    }

    /** Each owner's order goes by its own range, as far as that reaches. The rest will have to be borrowed. */
    private void splitOrders(OrderSplit rule, int day) {
        for (int owner = 0; owner < wanted.owners(); owner++) {
            double firstMin = first.min(day, owner);
            double firstMax = Bounds.atLeast(firstMin, first.max(day, owner));
            double secondMin = second.min(day, owner);
            double secondMax = Bounds.atLeast(secondMin, second.max(day, owner));
            double own = Bounds.atMost(firstMax + secondMax, wanted.of(owner));
            toFirst.set(owner, rule.firstPart(own, firstMin, firstMax, secondMin, secondMax, day));
            beyondOwn.set(owner, wanted.of(owner) - own);
        }
        if (beyondOwn.total() > 0) {
            toFirst.addShared(firstPartOfRest(rule, day, beyondOwn.total()), beyondOwn);
        }
    }

    /** It fills the room that other owners leave, and only what exceeds that goes by the rule for an excess. */
    private double firstPartOfRest(OrderSplit rule, int day, double rest) {
        double firstMax = first.lookAhead(day).most;
        double secondMax = second.lookAhead(day).most;
        double firstRoom = Math.max(0, firstMax - toFirst.total());
        double secondRoom = Math.max(0, secondMax - (wanted.total() - rest - toFirst.total()));
        double fits = Math.min(rest, firstRoom + secondRoom);
        double ofExcess = rule.firstPart(firstMax + secondMax + rest - fits, 0, firstMax, 0, secondMax, day) - firstMax;
        return Math.max(0, Math.min(rest, rule.firstPart(fits, 0, firstRoom, 0, secondRoom, day) + ofExcess));
    }

    @Override
    public void flow() {
        first.noteFlow();
        second.noteFlow();
        if (owned) {
            outlet.parts().copy(first.link.parts()).add(second.link.parts());
        }
        outlet.setFlow(first.link.flow() + second.link.flow());
        passFactors();
    }

    /** The factors of the branches, weighted by their orders. */
    private void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            for (int owner = 0; owner < wanted.owners(); owner++) {
                double ordered = first.ordered(day, owner) + second.ordered(day, owner);
                double coming = first.ordered(day, owner) * first.link.factor(day, owner)
                        + second.ordered(day, owner) * second.link.factor(day, owner);
                outlet.setFactor(day, owner, Tolerance.proportionMet(coming, ordered));
            }
        }
    }

    @Override
    boolean changesFactors() {
        return true;
    }

    @Override
    int firstOrderDay() {
        return outlet.firstDay();
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        first.persist(state.in("inlets/0"));
        second.persist(state.in("inlets/1"));
    }
}
