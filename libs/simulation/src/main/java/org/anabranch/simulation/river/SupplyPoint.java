package org.anabranch.simulation.river;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.anabranch.simulation.accounts.AccountBook;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.accounts.Funding;
import org.anabranch.simulation.accounts.Payments;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.SupplyPointDefinition;
import org.anabranch.simulation.model.WaterUserDefinition;
import org.anabranch.simulation.ordering.Grants;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.ordering.ShortfallSharing;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Orders water for a demand, and takes it when it arrives. A shortfall is never made up later. */
public final class SupplyPoint extends Element implements OffAllocationHolder {
    /** The order in which supply points draw on accounts, wherever they lie on the river. */
    public static final Comparator<SupplyPoint> BY_CLAIM =
            Comparator.<SupplyPoint>comparingInt(point -> point.level).thenComparing(Element::name);

    final boolean placesOrders;
    final boolean groundwater;
    final OrderPeriod period;
    final Shares shares;

    private final boolean extracts;
    private final int level;
    private final Value overOrder;
    private final Value pumpCapacity;
    private final boolean pumpSeesAhead;
    private final int firstDayOfRun;
    private final Value diversionThreshold;
    private final Value opportunisticDemand;
    private final @Nullable Payments payments;
    private final IntToDoubleFunction factors;
    private final IntToDoubleFunction ownOrder;
    private final ShortfallSharing shortfalls;
    private final Grants grants = new Grants();

    /** By day of delivery: the demand as it was known when ordering, and what pump and accounts let it order. */
    private final DayRing wanted;

    private final DayRing ordered;
    private final DayRing withOverOrder;
    private Value demand;
    private boolean demandSeesAhead;
    private Value recredit = Value.ZERO;
    private double demandToday;
    private double taken;
    private double offAllocationTaken;
    private double latestFlow;

    /** {@code user} is the water user that it belongs to, if any, which then sets its demand. */
    public SupplyPoint(
            SupplyPointDefinition definition,
            @Nullable WaterUserDefinition user,
            Site site,
            AccountBook book,
            Ledger ledger) {
        super(site);
        Scope scope = site.scope();
        SupplyPointChecks.check(definition, user != null, site.problems());
        demand = scope.nonNegative(definition.demand());
        demandSeesAhead = Quantity.isKnownAhead(definition.demand());
        overOrder = scope.nonNegative(definition.overOrder());
        pumpCapacity =
                definition.pumpCapacity() == null ? Value.UNLIMITED : scope.nonNegative(definition.pumpCapacity());
        pumpSeesAhead = Quantity.isKnownAhead(definition.pumpCapacity());
        firstDayOfRun = scope.vocabulary().period().firstDay();
        diversionThreshold = scope.nonNegative(definition.diversionThreshold());
        opportunisticDemand = scope.nonNegative(definition.opportunisticDemand());
        groundwater = definition.groundwater();
        placesOrders =
                definition.allowOrders() && !groundwater && inlet.period().regulated();
        extracts = definition.extract();
        level = site.levels().levelOf(definition.priority());
        period = placesOrders ? inlet.period() : OrderPeriod.UNREGULATED;
        shares = Shares.of(definition.owner(), definition.at().key("owner"), site.system(), scope);
        shortfalls = new ShortfallSharing(inlet, today, borrowing);
        factors = day -> shortfalls.factor(day, level, shares.today());
        List<AccountBook.Account> accounts =
                user == null || groundwater || !definition.accounts().isEmpty()
                        ? book.findAll(definition.accounts(), definition.at().key("accounts"), site.problems())
                        : book.findAll(user.accounts(), user.at().key("accounts"), site.problems());
        payments = accounts.isEmpty()
                ? null
                : new Payments(Funding.inOrder(accounts), placesOrders, period.min(), ledger, scope);
        wanted = new DayRing(period.max() + 1);
        ordered = new DayRing(period.max() + 1);
        withOverOrder = new DayRing(period.max() + 1);
        ownOrder = withOverOrder::get;
        addRecorders(site);
    }

    private void addRecorders(Site site) {
        Recorders demands = site.recorders(Stage.DEMANDS);
        demands.addStandard("demand", Unit.FLOW, () -> demandToday);
        demands.add("ordered", Unit.FLOW, () -> placesOrders ? ordered.get(today.day() + period.min()) : 0);
        demands.add("orderedForToday", Unit.FLOW, () -> placesOrders ? ordered.get(today.day()) : 0);
        Recorders flows = site.recorders(Stage.FLOW);
        flows.addStandard("extracted", Unit.FLOW, this::extracted);
        site.recordByOwner(
                Stage.FLOW,
                "extracted",
                Unit.FLOW,
                owner -> extracted() * shares.today().of(owner));
        flows.addStandard("shortfall", Unit.FLOW, () -> Math.max(0, demandToday - received()));
        flows.add("offAllocationExtracted", Unit.FLOW, () -> offAllocationTaken);
        site.recorders(Stage.SETTLED).add("charged", Unit.VOLUME, () -> payments == null ? 0 : payments.chargedToday());
    }

    /** Takes its demand from a water user, and the proportion of each debit that the user's return flow earns back. */
    void serve(Value assigned, Value recredited) {
        demand = assigned;
        demandSeesAhead = false;
        recredit = recredited;
    }

    /** Its own orders, without the over-order, for each day from the latest one routed to the end of the order period. */
    public List<Double> ownOrders(int day) {
        return IntStream.range(day, placesOrders ? day + period.max() + 1 : day)
                .mapToObj(ordered::get)
                .toList();
    }

    /** Whether an order stands once it is listed, since no expression, water user or account has a say in it. */
    private boolean ordersStand() {
        return demandSeesAhead && pumpSeesAhead && payments == null;
    }

    /** How many turns it needs each day to plan its orders. */
    public int turnsToPlan() {
        return ordersStand() ? 1 : period.days();
    }

    /** A turn is for one day of the order period. Where orders stand, a single turn lists the days that are new. */
    public void planOrder(int turn, Budget budget) {
        if (ordersStand()) {
            int lastDay = today.day() + period.max();
            for (int day = today.day() == firstDayOfRun ? today.day() + period.min() : lastDay; day <= lastDay; day++) {
                list(day, budget);
            }
        } else {
            list(today.day() + period.min() + turn, budget);
        }
        if (turn == 0) {
            demandToday = demandSeesAhead ? demand.on(today.day()) : wanted.get(today.day());
        }
    }

    /**
     * Works out the order for a day, capped by the pump and the accounts. Only the first of the order period is paid for.
     * The others are set aside in the budget, so that no far storage releases water that cannot be paid for.
     */
    private void list(int day, Budget budget) {
        double volume = demand.on(day);
        double order = placesOrders || extracts ? Bounds.atMost(pumpCapacity.on(day), volume) : 0;
        if (payments != null) {
            order = day == today.day() + period.min() ? payments.pay(order, budget) : payments.reserve(order, budget);
        }
        wanted.set(day, volume);
        ordered.set(day, order);
    }

    /** Sets aside the orders that it has listed but not yet paid for. */
    public void reserveListed(Budget budget) {
        for (int ahead = period.min() + 1; ahead <= period.max(); ahead++) {
            reserve(ordered.get(today.day() + ahead), budget);
        }
    }

    void reserve(double volume, Budget budget) {
        if (payments != null) {
            payments.reserve(volume, budget);
        }
    }

    /** The most that its pump and accounts allow on a day. */
    double capacity(int day, Budget budget) {
        return Math.min(pumpCapacity.on(day), payments == null ? Double.POSITIVE_INFINITY : payments.available(budget));
    }

    /** What it ordered for a day that is now too near to order for, and the proportion of that which is still coming. */
    double orderedFor(int day) {
        return ordered.get(day);
    }

    double factorOn(int day) {
        return factors.applyAsDouble(day);
    }

    /** The flow that it could have pumped yesterday. */
    double latestFlow() {
        return latestFlow;
    }

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(), last = outlet.lastConstrainedDay(); day <= last; day++) {
            outlet.constraints()
                    .shift(day, inlet.constraints(), extracts && !groundwater ? -expectedTake(day) : 0, shares.today());
        }
    }

    private double expectedTake(int day) {
        if (placesOrders) {
            return ordered.get(day);
        }
        boolean cappedToday = Tolerance.exceeds(demandToday, ordered.get(today.day()));
        return Math.min(demand.on(day), cappedToday ? ordered.get(today.day()) : pumpCapacity.on(day));
    }

    @Override
    public void order() {
        for (int day = inlet.firstDay(), last = inlet.lastDay(); day <= last; day++) {
            passOrderUp(day);
            if (placesOrders) {
                double own = ordered.get(day) * (1 + overOrder.on(day));
                double belowPump = own > 0
                        ? Bounds.atLeast(
                                0, diversionThreshold.on(day) - outlet.orders().total(day))
                        : 0;
                inlet.orders().add(day, level, own + belowPump, shares.today());
                withOverOrder.set(day, own);
            }
        }
    }

    @Override
    public boolean opensAndSettles() {
        return owned || paysForWater();
    }

    public boolean paysForWater() {
        return payments != null;
    }

    @Override
    public Grants grants() {
        return grants;
    }

    /** What it would like, as far as its pump has room beside its order. */
    @Override
    public double offAllocationWanted(int day) {
        double order = day <= today.day() + period.max() ? ordered.get(day) : 0;
        return groundwater ? 0 : Math.max(0, Math.min(opportunisticDemand.on(day), pumpCapacity.on(day) - order));
    }

    @Override
    public double overOrder(int day) {
        return overOrder.on(day);
    }

    @Override
    public double proportionOfGrantTaken() {
        return Tolerance.proportionMet(offAllocationTaken, grants.on(today.day()));
    }

    /** It shares a shortfall with the other orders of its level. One that does not order takes what is there. */
    @Override
    public void flow() {
        int day = today.day();
        if (groundwater) {
            pump();
            super.flow();
            return;
        }
        latestFlow = Bounds.atLeast(0, inlet.flow() - diversionThreshold.on(day));
        double share = placesOrders ? shortfalls.mayTake(withOverOrder.get(day), level, shares.today()) : latestFlow;
        taken = Bounds.atMost(ordered.get(day), Bounds.atMost(share, latestFlow));
        offAllocationTaken = Bounds.atMost(latestFlow - taken, offAllocationShare(day));
        gain = -extracted();
        if (owned) {
            divideTake();
        }
        outlet.setFlow(Bounds.atLeast(0, inlet.flow() + gain));
        if (changesFactors()) {
            outlet.copyFactors(inlet, 0);
            shortfalls.passFactors(outlet, ownOrder, level, shares.today());
        }
    }

    private void divideTake() {
        outlet.parts().copy(inlet.parts());
        if (placesOrders) {
            alignWithOrders();
        }
        gained.addShared(gain, shares.today());
        passOnWithGains(outlet.parts());
    }

    /** Grants share whatever flow is left after the orders that are due. */
    private double offAllocationShare(int day) {
        double granted = grants.on(day);
        if (granted == 0) {
            return 0;
        }
        double spare = inlet.flow() - inlet.orderDue() - (placesOrders ? 0 : taken);
        double arrived = granted
                * (1 + overOrder.on(day))
                * Tolerance.proportionMet(spare, inlet.grants().on(day));
        return Math.max(0, Math.min(Math.min(granted, arrived), pumpCapacity.on(day) - taken));
    }

    /** Groundwater is always there. */
    void pump() {
        taken = ordered.get(today.day());
        latestFlow = taken;
    }

    /** What it is expected to take out on a day, if it is asked for so much. One that cannot order goes by yesterday. */
    double expectedExtraction(int day, double assigned) {
        if (!extracts || groundwater) {
            return extracts ? latestFlow : 0;
        }
        if (!placesOrders) {
            return Math.min(assigned, latestFlow);
        }
        return day < inlet.firstDay() ? ordered.get(day) : assigned;
    }

    /** A constraint is shared alike by all orders of one level, so with one level its take changes no factor. */
    @Override
    boolean changesFactors() {
        return placesOrders && inlet.orders().hasLevels();
    }

    /** All that reached it today, whether or not it took that out of the river. */
    double received() {
        return taken + offAllocationTaken;
    }

    double extracted() {
        return extracts ? received() : 0;
    }

    @Override
    public void settle() {
        if (payments != null) {
            payments.settle(
                    Tolerance.proportionMet(taken, ordered.get(today.day())),
                    factors,
                    extracts ? recredit.on(today.day()) : 0);
        }
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        wanted.persist(state, "wanted");
        ordered.persist(state, "ordered");
        withOverOrder.persist(state, "withOverOrder");
        grants.persist(state, "grants");
        latestFlow = state.number("latestFlow", latestFlow);
        if (payments != null) {
            payments.persist(state);
        }
    }
}
