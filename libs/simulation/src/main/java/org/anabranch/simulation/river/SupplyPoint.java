package org.anabranch.simulation.river;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anabranch.simulation.accounts.AccountBook;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.accounts.Funding;
import org.anabranch.simulation.accounts.Payments;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.SupplyPointDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.OrderPeriod;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Orders water for a demand, and takes it when it arrives. A shortfall is never made up later. */
public final class SupplyPoint extends Element {
    /** The order in which supply points draw on accounts, wherever they lie on the river. */
    public static final Comparator<SupplyPoint> BY_CLAIM =
            Comparator.<SupplyPoint>comparingInt(point -> point.level).thenComparing(Element::name);

    private final Value demand;
    private final boolean demandSeesAhead;
    private final Value overOrder;
    private final Value pumpCapacity;
    private final boolean placesOrders;
    private final boolean extracts;
    private final int level;
    private final OrderPeriod period;
    private final @Nullable Payments payments;

    /** By day of delivery: the demand as it was known when ordering, and what pump and accounts let it order. */
    private final DayRing wanted;

    private final DayRing ordered;
    private final DayRing withOverOrder;
    private double demandToday;
    private double taken;

    public SupplyPoint(SupplyPointDefinition definition, Site site, AccountBook book, Ledger ledger) {
        super(site);
        Scope scope = site.scope();
        demand = scope.nonNegative(definition.demand());
        demandSeesAhead = !(definition.demand() instanceof Quantity.Formula);
        overOrder = scope.nonNegative(definition.overOrder());
        pumpCapacity =
                definition.pumpCapacity() == null ? Value.UNLIMITED : scope.nonNegative(definition.pumpCapacity());
        placesOrders = definition.allowOrders() && inlet.period().regulated();
        extracts = definition.extract();
        level = site.levels().levelOf(definition.priority());
        period = placesOrders ? inlet.period() : OrderPeriod.UNREGULATED;
        payments = definition.accounts().isEmpty()
                ? null
                : new Payments(funding(definition, book, site.problems()), placesOrders, period.min(), ledger, scope);
        wanted = new DayRing(period.max() + 1);
        ordered = new DayRing(period.max() + 1);
        withOverOrder = new DayRing(period.max() + 1);
        addRecorders(site);
    }

    private static Funding funding(SupplyPointDefinition definition, AccountBook book, Problems problems) {
        List<String> names = definition.accounts();
        return Funding.inOrder(IntStream.range(0, names.size())
                .mapToObj(i ->
                        book.find(names.get(i), definition.at().key("accounts").item(i), problems))
                .flatMap(Optional::stream)
                .distinct()
                .toList());
    }

    private void addRecorders(Site site) {
        Recorders demands = site.recorders(Stage.DEMANDS);
        demands.addStandard("demand", Unit.FLOW, () -> demandToday);
        demands.add("ordered", Unit.FLOW, () -> placesOrders ? ordered.get(today.day() + period.min()) : 0);
        demands.add("orderedForToday", Unit.FLOW, () -> placesOrders ? ordered.get(today.day()) : 0);
        Recorders flows = site.recorders(Stage.FLOW);
        flows.addStandard("extracted", Unit.FLOW, () -> extracts ? taken : 0);
        flows.addStandard("shortfall", Unit.FLOW, () -> Math.max(0, demandToday - taken));
        site.recorders(Stage.SETTLED).add("charged", Unit.VOLUME, () -> payments == null ? 0 : payments.chargedToday());
    }

    /** Its own orders, without the over-order, for each day from the latest one routed to the end of the order period. */
    public List<Double> ownOrders(int day) {
        return IntStream.range(day, placesOrders ? day + period.max() + 1 : day)
                .mapToObj(ordered::get)
                .toList();
    }

    /** How many days it lists orders for. */
    public int daysListed() {
        return period.days();
    }

    /**
     * Works out the order for one day of the order period, capped by the pump and the accounts. Only the first is paid
     * for. The others are set aside in the budget, so that no far storage releases water that cannot be paid for.
     */
    public void planOrder(int daysAfterFirst, Budget budget) {
        int day = today.day() + period.min() + daysAfterFirst;
        wanted.set(day, demand.on(day));
        double order = placesOrders || extracts ? Math.min(wanted.get(day), pumpCapacity.on(day)) : 0;
        if (payments != null) {
            order = daysAfterFirst == 0 ? payments.pay(order, budget) : payments.reserve(order, budget);
        }
        ordered.set(day, order);
        if (daysAfterFirst == 0) {
            demandToday = demandSeesAhead ? demand.on(today.day()) : wanted.get(today.day());
        }
    }

    /** Sets aside the orders that it has listed but not yet paid for. */
    public void reserveListed(Budget budget) {
        for (int ahead = period.min() + 1; payments != null && ahead <= period.max(); ahead++) {
            payments.reserve(ordered.get(today.day() + ahead), budget);
        }
    }

    @Override
    protected void constrain(int day) {
        ConstraintList above = inlet.constraints();
        double take = extracts ? expectedTake(day) : 0;
        outlet.constraints().derive(day, above, above.min(day) - take, above.max(day) - take);
    }

    private double expectedTake(int day) {
        if (placesOrders) {
            return ordered.get(day);
        }
        boolean cappedToday = Tolerance.exceeds(demandToday, ordered.get(today.day()));
        return Math.min(demand.on(day), cappedToday ? ordered.get(today.day()) : pumpCapacity.on(day));
    }

    @Override
    protected void order(int day) {
        super.order(day);
        if (placesOrders) {
            double order = ordered.get(day) * (1 + overOrder.on(day));
            inlet.orders().add(day, level, order);
            withOverOrder.set(day, order);
        }
    }

    /** It shares a shortfall with the other orders of its level. One that does not order takes what is there. */
    @Override
    public void flow() {
        int day = today.day();
        double flow = inlet.flow();
        double share = placesOrders ? withOverOrder.get(day) * inlet.orders().proportionMet(day, level, flow) : flow;
        taken = Math.min(ordered.get(day), Math.min(share, flow));
        outlet.setFlow(extracts ? flow - taken : flow);
    }

    @Override
    public void settle() {
        if (payments != null) {
            payments.settle(Tolerance.proportionMet(taken, ordered.get(today.day())), inlet.factors());
        }
    }

    @Override
    protected double netGain() {
        return extracts ? -taken : 0;
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        wanted.persist(state, "wanted");
        ordered.persist(state, "ordered");
        withOverOrder.persist(state, "withOverOrder");
        if (payments != null) {
            payments.persist(state);
        }
    }
}
