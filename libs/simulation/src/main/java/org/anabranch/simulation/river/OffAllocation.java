package org.anabranch.simulation.river;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.anabranch.simulation.maths.Tiers;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.OffAllocationDefinition;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.ordering.Grants;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.SeasonClock;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * Declares flow that nobody ordered, and grants it to holders downstream at no charge to their accounts. Priority levels
 * are served in turn. Within one it goes by shares, and what a holder declines is shared again.
 */
public final class OffAllocation extends Element implements OffAllocationHolder {
    private final OffAllocationDefinition definition;
    private final Site site;
    private final SeasonClock season;
    private final SeasonClock waterYear;
    private final Value threshold;
    private final Value endThreshold;
    private final Value proportion;
    private final Value annualLimit;
    private final Grants grants = new Grants();
    private OffAllocationAccount[] accounts = {};
    private Tiers tiers = new Tiers(new int[0], new double[0]);
    private double[] requests = {};
    private double[] offers = {};
    private DoubleSupplier leftUnderCap = () -> Double.POSITIVE_INFINITY;
    private boolean inEvent;
    private double available;
    private double granted;

    public OffAllocation(OffAllocationDefinition definition, Site site) {
        super(site);
        this.definition = definition;
        this.site = site;
        Scope scope = site.scope();
        waterYear = scope.waterYear();
        season = scope.season(definition.season());
        threshold = scope.nonNegative(definition.threshold());
        endThreshold = definition.endThreshold() == null ? threshold : scope.nonNegative(definition.endThreshold());
        proportion = scope.upTo(1, definition.proportion());
        annualLimit = definition.annualLimit() == null ? Value.UNLIMITED : scope.nonNegative(definition.annualLimit());
        Recorders recorders = site.recorders(Stage.FLOW);
        recorders.addFlag("inEvent", () -> inEvent);
        recorders.add("available", Unit.FLOW, () -> available);
        recorders.add("requested", Unit.FLOW, outlet.grants()::requested);
        recorders.addStandard("granted", Unit.FLOW, () -> granted);
    }

    /** Joins every off-allocation node to its holders, once the whole river is built. {@code cap} is for all together. */
    public static void connectAll(Map<String, Element> elements, @Nullable Quantity cap, Scope scope) {
        OffAllocation[] nodes = elements.values().stream()
                .filter(OffAllocation.class::isInstance)
                .toArray(OffAllocation[]::new);
        Value limit = cap == null ? Value.UNLIMITED : scope.nonNegative(cap);
        Routes routes = new Routes(elements.values(), scope.problems());
        for (OffAllocation node : nodes) {
            node.connect(elements, routes);
            node.leftUnderCap = () -> {
                double left = limit.on(scope.today().day());
                for (OffAllocation each : nodes) {
                    for (OffAllocationAccount account : each.accounts) {
                        left -= account.usageUnderCap();
                    }
                }
                return Math.max(0, left);
            };
        }
    }

    private void connect(Map<String, Element> elements, Routes routes) {
        SortedMap<String, Double> shares = new TreeMap<>(definition.shares());
        Place at = definition.at();
        double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
        if (total == 0) {
            site.problems()
                    .error(
                            at.key("shares"),
                            "the shares add to zero.",
                            "Give a supply point a share, as in shares: {Farm: 1}.");
        }
        checkHolders(definition.limits().keySet(), at.key("limits"));
        checkHolders(definition.holderPriorities().keySet(), at.key("holderPriorities"));
        Map<String, List<Routes.Step>> downstream = routes.from(this);
        List<String> holders = downstream.keySet().stream()
                .filter(name -> elements.get(name) instanceof OffAllocationHolder)
                .toList();
        shares.keySet().stream()
                .filter(name -> !holders.contains(name))
                .forEach(name -> site.problems()
                        .unknown(
                                at.key("shares").key(name),
                                "supply point, storage or off-allocation node downstream",
                                name,
                                holders));
        shares.keySet().retainAll(holders);
        accounts = shares.keySet().stream()
                .map(name -> new OffAllocationAccount(
                        (OffAllocationHolder) requireNonNull(elements.get(name)),
                        routes.timed(requireNonNull(downstream.get(name))),
                        limitOf(name, requireNonNull(shares.get(name)) / total),
                        site.recorders(Stage.FLOW).in("holders").in(name),
                        today))
                .toArray(OffAllocationAccount[]::new);
        tiers = new Tiers(
                shares.keySet().stream()
                        .mapToInt(name -> definition.holderPriorities().getOrDefault(name, 1))
                        .toArray(),
                shares.values().stream().mapToDouble(Double::doubleValue).toArray());
        requests = new double[accounts.length];
        offers = new double[accounts.length];
    }

    private void checkHolders(Set<String> names, Place at) {
        Set<String> holders = definition.shares().keySet();
        names.stream()
                .filter(name -> !holders.contains(name))
                .forEach(name -> site.problems().unknown(at.key(name), "holder of shares", name, holders));
    }

    /** A holder's own limit, or its share of the node's if that is less. */
    private Value limitOf(String holder, double share) {
        Quantity own = definition.limits().get(holder);
        Value ownLimit = own == null ? Value.UNLIMITED : site.scope().nonNegative(own);
        return day -> Math.min(ownLimit.on(day), share > 0 ? annualLimit.on(day) * share : 0);
    }

    @Override
    public boolean changesConstraints() {
        return false;
    }

    @Override
    public boolean changesOrders() {
        return false;
    }

    @Override
    public boolean opensAndSettles() {
        return true;
    }

    @Override
    public void openDay() {
        super.openDay();
        for (OffAllocationAccount account : accounts) {
            account.openDay();
        }
        if (waterYear.startsOn(today.day())) {
            for (OffAllocationAccount account : accounts) {
                account.startYear();
            }
        }
    }

    @Override
    public Grants grants() {
        return grants;
    }

    /** A node upstream leaves water for this one's holders, but this one declares it again by its own rules. */
    @Override
    public double offAllocationWanted(int day) {
        double wanted = 0;
        for (OffAllocationAccount account : accounts) {
            wanted += season.contains(day) ? account.request(day) : 0;
        }
        return wanted;
    }

    @Override
    public void flow() {
        super.flow();
        int day = today.day();
        double start = threshold.on(day);
        double end = Math.min(start, endThreshold.on(day));
        inEvent = season.contains(day) && Tolerance.exceeds(inlet.flow(), inEvent ? end : start);
        double committed = outlet.orderDue() + outlet.grants().on(day);
        double kept = definition.above() == OffAllocationDefinition.Above.ORDERS
                ? committed
                : Math.max(end + outlet.grants().on(day), committed);
        available = inEvent ? proportion.on(day) * Math.max(0, inlet.flow() - kept) : 0;
        for (int i = 0; i < accounts.length; i++) {
            requests[i] = accounts[i].placeRequest();
        }
        tiers.split(available > 0 ? Math.min(available, leftUnderCap.getAsDouble()) : 0, requests, offers);
        granted = 0;
        for (int i = 0; i < accounts.length; i++) {
            accounts[i].grant(offers[i]);
            granted += offers[i];
        }
    }

    @Override
    public void settle() {
        for (OffAllocationAccount account : accounts) {
            account.settle();
        }
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        inEvent = state.flag("inEvent", inEvent);
        grants.persist(state, "grants");
        for (int i = 0; i < accounts.length; i++) {
            accounts[i].persist(state.in("holders/" + i));
        }
    }
}
