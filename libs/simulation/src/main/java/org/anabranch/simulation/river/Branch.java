package org.anabranch.simulation.river;

import java.util.Objects;
import org.anabranch.simulation.model.ConfluenceDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Value;

/** One inlet of a confluence, as ordering sees it. */
final class Branch {
    final Link link;
    final boolean regulated;
    final int priority;

    /** The range that it can bring on the day last looked at, and what has been released for that day. */
    double least;

    double most;
    double released;

    private final Link outlet;
    private final Value forecast;
    private final Parts latestFlow;
    private final Parts expected;

    Branch(Link link, Link outlet, ConfluenceDefinition confluence, Site site) {
        this.link = link;
        this.outlet = outlet;
        ConfluenceDefinition.Inlet written = confluence
                .inlets()
                .getOrDefault(link.from(), new ConfluenceDefinition.Inlet(confluence.at(), null, 1, null));
        regulated = periodOf(confluence, link).regulated();
        priority = written.priority();
        latestFlow = site.system().newParts();
        expected = site.system().newParts();
        forecast = FlowForecast.of(written.forecast(), latestFlow::total, 1, site.scope());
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
    }

    /** A branch's order period, unless the modeller has said that orders must not go up it. */
    static OrderPeriod periodOf(ConfluenceDefinition confluence, Link link) {
        ConfluenceDefinition.Inlet written = confluence.inlets().get(link.from());
        return written != null && Objects.equals(written.regulated(), false) ? OrderPeriod.UNREGULATED : link.period();
    }

    boolean isInTimeFor(int day) {
        return regulated && day >= link.firstDay();
    }

    /** What it will bring on a day for which it cannot be ordered from. A forecast is shared as the latest flow was. */
    Parts expected(int day) {
        if (!regulated) {
            return expected.clear()
                    .addShared(
                            forecast.on(day),
                            latestFlow.total() > 0 ? latestFlow : link.system().even());
        }
        for (int owner = 0; owner < expected.owners(); owner++) {
            expected.set(owner, link.onItsWay(day, owner));
        }
        return expected;
    }

    /** Sets {@link #least}, {@link #most} and {@link #released} to those of a day. */
    Branch lookAhead(int day) {
        if (isInTimeFor(day)) {
            ConstraintList range = link.constraints();
            least = range.min(listed(day));
            most = range.max(listed(day));
            released = day > link.lastDay() ? 0 : range.released(day);
        } else {
            least = expected(day).total();
            most = least;
            released = regulated ? link.onItsWay(day) : 0;
        }
        return this;
    }

    /** For a day that it is in time for. */
    double min(int day, int owner) {
        return link.constraints().min(listed(day), owner);
    }

    double max(int day, int owner) {
        return link.constraints().max(listed(day), owner);
    }

    Parts minParts(int day) {
        return isInTimeFor(day) ? link.constraints().minParts(listed(day)) : expected(day);
    }

    Parts maxParts(int day) {
        return isInTimeFor(day) ? link.constraints().maxParts(listed(day)) : expected(day);
    }

    /** Beyond its order period, a branch is taken to stay as it is on the last day. */
    private int listed(int day) {
        return Math.min(day, link.lastDay());
    }

    /** A share for a day beyond this branch's order period is passed up later, when its time has come. */
    void order(int day, Parts volumes) {
        if (day <= link.lastDay()) {
            link.orders().copy(day, outlet.orders(), day);
            link.orders().scaleTo(day, volumes);
        }
    }

    double ordered(int day, int owner) {
        return regulated ? link.orders().ofOwner(day, owner) : 0;
    }

    void noteFlow() {
        for (int owner = 0; !regulated && owner < latestFlow.owners(); owner++) {
            latestFlow.set(owner, link.flow(owner));
        }
    }

    void persist(State state) {
        latestFlow.persist(state, "latestFlow");
    }
}
