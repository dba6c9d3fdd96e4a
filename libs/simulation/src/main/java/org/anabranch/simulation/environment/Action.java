package org.anabranch.simulation.environment;

import java.util.Comparator;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.accounts.Funding;
import org.anabranch.simulation.accounts.Payments;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.manager.Programme;
import org.anabranch.simulation.model.ActionDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** What spell and translucency actions have in common: a season, a claim on water, a condition, and perhaps a manager. */
abstract class Action {
    /** Who orders first at a node, and so pays first: unmanaged actions as written, then the most urgent. */
    static final Comparator<Action> TURN_AT_NODE = (first, second) -> {
        if (first.managed == null || second.managed == null) {
            int order = Boolean.compare(first.managed != null, second.managed != null);
            return order != 0 ? order : Integer.compare(first.position, second.position);
        }
        int order = first.managed.group().comparePriority(second.managed.group());
        if (order == 0) {
            order = first.managed.standing().compareUrgency(second.managed.standing());
        }
        return order != 0 ? order : first.name.compareTo(second.name);
    };

    protected final Today today;
    protected final Link inlet;
    protected final SeasonClock season;

    private final String name;
    private final int position;
    private final boolean switchedOn;
    private final boolean ableToOrder;
    private final @Nullable Managed managed;
    private final @Nullable Value givenCondition;
    private final Claim claim;
    private final int firstDayOfRun;
    private double condition;
    private double cost;
    private boolean activelyOrdering;

    /** An action's ties to its manager. */
    private record Managed(int groupIndex, Decisions.Group group, Decisions.Action standing, Readings.Action reading) {}

    Action(ActionDefinition definition, ActionSite site) {
        name = site.name();
        position = site.position();
        today = site.scope().today();
        inlet = site.inlet();
        season = site.seasonOf(definition);
        switchedOn = definition.enabled();
        ableToOrder = switchedOn && definition.allowOrders() && inlet.period().regulated();
        givenCondition = definition.condition() == null ? null : site.scope().value(definition.condition());
        firstDayOfRun = site.scope().vocabulary().period().firstDay();
        Programme.Member member = site.member();
        Management management = site.management();
        if (member == null) {
            managed = null;
            claim = new Claim(inlet, site.factors(), null);
        } else {
            managed = new Managed(
                    member.group(),
                    management.decisions().groups[member.group()],
                    management.decisions().actions[member.index()],
                    management.readings().actions[member.index()]);
            Funding funding =
                    management.programme().groups().get(member.group()).funding();
            claim = new Claim(
                    inlet,
                    site.factors(),
                    new Payments(funding, true, inlet.period().min(), management.ledger(), site.scope()));
        }
        if (switchedOn && definition.allowOrders() && !ableToOrder) {
            site.scope()
                    .problems()
                    .warning(
                            definition.at(),
                            "no storage can supply this node, so the action will only watch the flow.",
                            "Add allowOrders: false if that is meant.");
        }
        addCommonRecorders(site);
    }

    private void addCommonRecorders(ActionSite site) {
        claim.addRecorders(site);
        site.recorders(Stage.ORDERS).addFlag("activelyOrdering", this::plansToOrder);
        site.recorders(Stage.SETTLED).add("condition", Unit.NONE, () -> condition);
        if (managed == null) {
            Recorders recorders = site.recorders(Stage.OPENED);
            recorders.addFlag("enabled", () -> switchedOn && isDue(inlet.firstDay()));
            recorders.add("priority", Unit.NONE, () -> 0);
            recorders.add("importance", Unit.NONE, () -> 0);
            site.recorders(Stage.FLOW).add("cost", Unit.VOLUME, () -> cost);
        }
    }

    /** Whether it is wanted on a day of delivery, when no manager decides that. */
    abstract boolean isDue(int day);

    /** Works out the costs for today, and returns the one that a manager uses by default, in ML. */
    abstract double estimateCost();

    /** Whether what it ordered yesterday goes on today. */
    abstract boolean hasMoreToOrder();

    /**
     * Sets the claim's requirement for each day of the order period. This may be tried several times in a day, so
     * nothing is final until {@link #adoptPlan}.
     */
    abstract void plan(double[] expectedFlows);

    /** What the plan would need on the first day of the order period, if nothing stopped the action from ordering. */
    abstract double fullRequirementAhead();

    abstract boolean plansToOrder();

    abstract void adoptPlan();

    /** Judges the flow that arrived today. */
    abstract void observe(double flow);

    abstract double defaultCondition();

    final String name() {
        return name;
    }

    final Claim claim() {
        return claim;
    }

    final boolean isSwitchedOn() {
        return switchedOn;
    }

    final boolean isManaged() {
        return managed != null;
    }

    /** The index of its group, or -1. */
    final int group() {
        return managed == null ? -1 : managed.groupIndex();
    }

    final boolean isActivelyOrdering() {
        return activelyOrdering;
    }

    /** Whether it may start something new today. */
    final boolean mayOrder() {
        return ableToOrder && (managed == null || managed.group().isEnabled());
    }

    /** A group with no importance is enabled only to finish what it has begun, so it lists nothing new ahead. */
    final boolean mayListAhead() {
        return mayOrder() && (managed == null || managed.group().importance > 0);
    }

    /** Sets the condition before the run, so that expressions can read it on the first day. */
    final void setOpeningCondition() {
        condition = switchedOn ? defaultCondition() : 0;
    }

    final void openDay() {
        claim.openDay();
        if (today.day() == firstDayOfRun && givenCondition != null) {
            updateCondition();
        }
        if (managed != null) {
            Readings.Action reading = managed.reading();
            reading.considered = ableToOrder;
            reading.inSeason = season.overlaps(inlet.firstDay(), inlet.lastDay());
            reading.delivering =
                    ((activelyOrdering || isBetweenOrders()) && hasMoreToOrder()) || claim.hasListedOrders();
            reading.condition = condition;
            reading.cost = estimateCost();
        }
    }

    /** Whether it is in the middle of something, although it ordered nothing yesterday. */
    boolean isBetweenOrders() {
        return false;
    }

    final void confirm(Budget budget) {
        if (managed == null) {
            cost = estimateCost();
        }
        claim.confirm(budget);
        activelyOrdering = plansToOrder();
        adoptPlan();
    }

    final void closeDay(double delivered) {
        claim.settle(delivered);
        updateCondition();
    }

    private void updateCondition() {
        condition = givenCondition == null ? defaultCondition() : givenCondition.on(today.day());
    }

    void persist(State state) {
        claim.persist(state);
        condition = state.number("condition", condition);
        activelyOrdering = state.flag("activelyOrdering", activelyOrdering);
    }
}
