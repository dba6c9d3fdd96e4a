package org.anabranch.simulation.river;

import java.util.List;
import java.util.Objects;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ConfluenceDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Joins two branches, and decides which of them supplies each order. */
public final class Confluence extends Element {
    private final Branch[] branches;

    /** Null unless both branches are regulated. */
    private final @Nullable OrderSplit split;

    public Confluence(ConfluenceDefinition definition, Site site) {
        this(definition, site, bothInlets(site));
    }

    private Confluence(ConfluenceDefinition definition, Site site, List<Link> inlets) {
        super(
                site,
                inlets,
                List.of(site.newLink(
                        periodOf(definition, inlets.get(0)).joinedWith(periodOf(definition, inlets.get(1))))));
        branches =
                inlets.stream().map(link -> new Branch(link, definition, site)).toArray(Branch[]::new);
        List<String> names = site.inlets().stream().map(Link::from).toList();
        definition.inlets().forEach((name, written) -> {
            if (!names.contains(name)) {
                site.problems().unknown(written.at(), "inlet", name, names);
            }
        });
        ConfluenceDefinition.Harmony harmony = definition.harmony();
        OrderSplit rule = harmony == null
                ? OrderSplit.byPriority(branches[0].priority, branches[1].priority)
                : OrderSplit.byHarmony(harmony, names, site.scope());
        split = branches[0].regulated && branches[1].regulated ? rule : null;
        if (harmony != null && split == null) {
            site.problems()
                    .error(
                            harmony.at(),
                            "harmony needs two regulated branches.",
                            "Put a storage on each branch, or remove the harmony.");
        }
    }

    private static List<Link> bothInlets(Site site) {
        return List.of(
                site.inlet(), site.inlets().size() > 1 ? site.inlets().get(1) : site.newLink(OrderPeriod.UNREGULATED));
    }

    /** A branch's order period, unless the modeller has said that orders must not go up it. */
    private static OrderPeriod periodOf(ConfluenceDefinition definition, Link link) {
        ConfluenceDefinition.Inlet written = definition.inlets().get(link.from());
        return written != null && Objects.equals(written.regulated(), false) ? OrderPeriod.UNREGULATED : link.period();
    }

    @Override
    protected void constrain(int day) {
        Branch first = branches[0];
        Branch second = branches[1];
        outlet.constraints()
                .set(
                        day,
                        first.min(day) + second.min(day),
                        first.max(day) + second.max(day),
                        first.released(day) + second.released(day));
    }

    @Override
    public void order() {
        for (int day = outlet.firstDay(); day <= outlet.lastDay(); day++) {
            order(day);
        }
    }

    /** A branch that cannot be ordered from for a day counts as what it is expected to bring, and the other does the rest. */
    @Override
    protected void order(int day) {
        Branch first = branches[0];
        Branch second = branches[1];
        double order = outlet.orders().total(day);
        if (split != null && first.isInTimeFor(day) && second.isInTimeFor(day)) {
            double toFirst =
                    split.firstPart(order, first.min(day), first.max(day), second.min(day), second.max(day), day);
            first.order(day, toFirst);
            second.order(day, order - toFirst);
        } else if (first.isInTimeFor(day)) {
            first.order(day, order - second.expected(day));
        } else {
            second.order(day, order - first.expected(day));
        }
    }

    @Override
    public void flow() {
        for (Branch branch : branches) {
            branch.latestFlow = branch.link.flow();
        }
        outlet.setFlow(branches[0].latestFlow + branches[1].latestFlow);
    }

    /** The factors of the branches, weighted by their orders. */
    @Override
    public void passFactors() {
        for (int day = today.day(); day <= outlet.firstDay(); day++) {
            double ordered = 0;
            double coming = 0;
            for (Branch branch : branches) {
                if (branch.regulated) {
                    ordered += branch.link.orders().total(day);
                    coming += branch.link.onItsWay(day);
                }
            }
            outlet.factors().set(day, Tolerance.proportionMet(coming, ordered));
        }
    }

    @Override
    protected int firstOrderDay() {
        return outlet.firstDay();
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        for (int i = 0; i < branches.length; i++) {
            branches[i].latestFlow = state.number("inlets/" + i + "/latestFlow", branches[i].latestFlow);
        }
    }

    /** One inlet, as ordering sees it. */
    private final class Branch {
        final Link link;
        final boolean regulated;
        final int priority;
        final Value forecast;
        double latestFlow;

        Branch(Link link, ConfluenceDefinition definition, Site site) {
            this.link = link;
            ConfluenceDefinition.Inlet written = definition
                    .inlets()
                    .getOrDefault(link.from(), new ConfluenceDefinition.Inlet(definition.at(), null, 1, null));
            regulated = periodOf(definition, link).regulated();
            priority = written.priority();
            forecast = FlowForecast.of(written.forecast(), () -> latestFlow, 1, site.scope());
            if (!regulated && Objects.equals(written.regulated(), true)) {
                site.problems()
                        .error(
                                written.at().key("regulated"),
                                "no storage can supply this branch.",
                                "Put a storage on it, or remove this key.");
            }
            if (regulated && written.forecast() != null) {
                site.problems()
                        .error(
                                written.at().key("forecast"),
                                "a regulated branch is ordered from, not forecast.",
                                "Add regulated: false, or put the forecast on an inflow.");
            }
            addLinkRecorders(site, "inlets/" + link.from(), link);
        }

        boolean isInTimeFor(int day) {
            return regulated && day >= link.firstDay();
        }

        /** What it will bring on a day for which it cannot be ordered from. */
        double expected(int day) {
            return regulated ? link.onItsWay(day) : forecast.on(day);
        }

        double min(int day) {
            return isInTimeFor(day) ? link.constraints().min(Math.min(day, link.lastDay())) : expected(day);
        }

        double max(int day) {
            return isInTimeFor(day) ? link.constraints().max(Math.min(day, link.lastDay())) : expected(day);
        }

        double released(int day) {
            if (!regulated || day > link.lastDay()) {
                return 0;
            }
            return isInTimeFor(day) ? link.constraints().released(day) : link.onItsWay(day);
        }

        /** A share for a day beyond this branch's order period is passed up later, when its time has come. */
        void order(int day, double volume) {
            if (day <= link.lastDay()) {
                link.orders().copy(day, outlet.orders(), day);
                link.orders().scaleTo(day, volume);
            }
        }
    }
}
