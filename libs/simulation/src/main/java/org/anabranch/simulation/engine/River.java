package org.anabranch.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.environment.EnvironmentalFlowNode;
import org.anabranch.simulation.environment.Management;
import org.anabranch.simulation.environment.Rationing;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.model.FunctionDefinition.Time;
import org.anabranch.simulation.ownership.DebtBook;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.recording.Progress;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.OffAllocation;
import org.anabranch.simulation.river.SupplyPoint;
import org.anabranch.simulation.river.WaterUser;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Functions;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Variables;

/**
 * The third step of a day, and the large state that only it touches. Each day is opened, which fills in the readings,
 * and then, once the other two steps have had them, routed.
 */
public final class River {
    private final Model model;
    private final Readings readings;
    private final Ledger ledger;
    private final Today today;
    private final Recorders recorders = new Recorders();
    private final Variables variables;
    private final double[] functionResults;
    private final Functions functions;
    private final Functions.Batch beforeElements;
    private final Functions.Batch afterElements;
    private final Station[] stations;
    private final Station[] supplyPoints;
    private final int demandDays;
    private final Budget budget;
    private final Rationing rationing;
    private final DebtBook debts;
    private final Map<String, User> users = new TreeMap<>();
    private final User[] usersInTurn;
    private final DoubleSupplier[] activeVolumes;
    private final DoubleSupplier[] probes;
    private int routedDay;

    River(Model model, Management management, Problems problems) {
        this.model = model;
        readings = management.readings();
        ledger = management.ledger();
        today = new Today(model.period().firstDay() - 1);
        routedDay = today.day();
        variables = new Variables(today, model.vocabulary);
        Scope scope = new Scope(model.vocabulary, today, variables::read, problems);
        functionResults = Functions.initialResults(model.riverFunctions, model.vocabulary);
        functions = new Functions(model.riverFunctions, functionResults, scope);
        debts = new DebtBook(model.ownership.everyone());
        stations = Station.build(model, management, debts, scope, functions, recorders)
                .toArray(Station[]::new);
        connectAcrossRiver(scope);
        usersInTurn = users.values().toArray(User[]::new);
        beforeElements = functions.beforeElements();
        afterElements = functions.afterElements();
        supplyPoints = Arrays.stream(stations)
                .filter(station -> station.element() instanceof SupplyPoint)
                .sorted(Comparator.comparing(station -> (SupplyPoint) station.element(), SupplyPoint.BY_CLAIM))
                .toArray(Station[]::new);
        demandDays = elementsOf(SupplyPoint.class)
                .mapToInt(SupplyPoint::daysListed)
                .max()
                .orElse(0);
        budget = new Budget(ledger);
        activeVolumes = model.book.storages().stream()
                .map(storage -> variables.read(storage.probe("activeVolume")))
                .toArray(DoubleSupplier[]::new);
        probes = model.readingSlots.keySet().stream().map(variables::read).toArray(DoubleSupplier[]::new);
        model.addRecorders(management.decisions(), recorders);
        rationing = new Rationing(
                elementsOf(EnvironmentalFlowNode.class).toList(),
                management,
                this::passOrders,
                this::reserveListedDemands,
                recorders);
        model.addRecorders(ledger, recorders);
        Functions.addRecorders(model.riverFunctions, functionResults, recorders);
        debts.addRecorders(recorders);
        variables.connect(recorders);
    }

    /** A water user, with the functions that its demand reads and the progress of its recorders. */
    private record User(WaterUser user, Functions.Batch functions, Progress progress) {}

    /** Builds what ties distant elements together: off-allocation accounts and water users. */
    private void connectAcrossRiver(Scope scope) {
        Map<String, Element> elements = new LinkedHashMap<>();
        elements().forEach(element -> elements.put(element.name(), element));
        OffAllocation.connectAll(elements, model.definition.offAllocationCap(), scope);
        functions.leaveUnattached();
        new TreeMap<>(model.definition.waterUsers()).forEach((name, definition) -> {
            Progress progress = new Progress();
            Recorders own = recorders.in("users").in(name).from(Stage.SETTLED, progress);
            users.put(
                    name,
                    new User(
                            new WaterUser(definition, elements, ledger, scope, own),
                            functions.attachToElement(),
                            progress));
        });
    }

    /** The day that was last opened, or the one before the run. */
    public int day() {
        return today.day();
    }

    /** The day that was last routed, or the one before the run. */
    int routedDay() {
        return routedDay;
    }

    /** Starts the next day, and fills in the readings for it. The ledger and decisions must be as yesterday left them. */
    public void openNextDay() {
        today.moveTo(today.day() + 1);
        for (Station station : stations) {
            station.progress().reach(Stage.NOT_STARTED);
        }
        for (User user : usersInTurn) {
            user.progress().reach(Stage.NOT_STARTED);
        }
        functions.openDay();
        if (today.day() == model.period().firstDay()) {
            beforeElements.evaluate(Time.START_OF_RUN);
        }
        beforeElements.evaluate(Time.START_OF_DAY);
        for (Station station : stations) {
            station.openDay();
        }
        takeReadings();
    }

    /** Runs the day that is open, with the ledger and decisions as the other two steps left them. */
    public void route() {
        rationing.rankGroups();
        beforeElements.evaluate(Time.CONSTRAINTS);
        workOutDemands();
        passConstraints();
        afterElements.evaluate(Time.CONSTRAINTS);

        beforeElements.evaluate(Time.ORDERING);
        rationing.placeOrders();
        afterElements.evaluate(Time.ORDERING);

        beforeElements.evaluate(Time.FLOW);
        passFlow();
        afterElements.evaluate(Time.FLOW);

        settleAccounts();
        beforeElements.evaluate(Time.END_OF_DAY);
        variables.closeDay();
        routedDay = today.day();
    }

    private void takeReadings() {
        for (int i = 0; i < activeVolumes.length; i++) {
            readings.activeVolumes[i] = activeVolumes[i].getAsDouble();
        }
        for (int i = 0; i < probes.length; i++) {
            readings.values[i] = probes[i].getAsDouble();
        }
    }

    /** Accounts are shared out a day at a time, as they will be spent. */
    private void workOutDemands() {
        for (User user : usersInTurn) {
            user.functions().evaluate(Time.CONSTRAINTS);
            user.functions().evaluate(Time.ORDERING);
            user.user().distribute();
        }
        budget.reset();
        rationing.reserveListed(budget);
        for (int ahead = 0; ahead < demandDays; ahead++) {
            for (Station station : supplyPoints) {
                SupplyPoint point = (SupplyPoint) station.element();
                if (ahead == 0) {
                    station.prepareDemand();
                }
                if (ahead < point.daysListed()) {
                    point.planOrder(ahead, budget);
                    station.progress().reach(Stage.DEMANDS);
                }
            }
        }
    }

    private void reserveListedDemands(Budget ofGroups) {
        for (Station station : supplyPoints) {
            ((SupplyPoint) station.element()).reserveListed(ofGroups);
        }
    }

    private void passConstraints() {
        for (Station station : stations) {
            station.constrain();
        }
    }

    private void passOrders() {
        for (int i = stations.length - 1; i >= 0; i--) {
            stations[i].order();
        }
    }

    private void passFlow() {
        for (Station station : stations) {
            station.flow();
        }
    }

    private void settleAccounts() {
        for (User user : usersInTurn) {
            user.functions().evaluate(Time.FLOW);
            user.user().closeDay();
            user.progress().reach(Stage.SETTLED);
        }
        for (Ledger.Account account : ledger.accounts) {
            account.unreleased = 0;
        }
        for (Station station : stations) {
            station.settle();
        }
    }

    /** A way to read some recorders after each day is routed. */
    public Recording recording(List<RecorderName> names) {
        return new Recording(names.stream()
                .map(name ->
                        requireNonNull(recorders.find(name.path()), name.path()).value())
                .toArray(DoubleSupplier[]::new));
    }

    /** Lists the state, which is whole only after one day is routed and before the next is opened. */
    public void persist(State state) {
        today.moveTo(state.whole("day", today.day()));
        routedDay = today.day();
        state.numbers("functions", functionResults);
        variables.persist(state.in("variables"));
        debts.persist(state.in("debts"));
        users.forEach((name, user) -> user.user().persist(state.in("users").in(name)));
        for (Station station : stations) {
            station.element().persist(state.in("elements").in(station.element().name()));
        }
    }

    List<RecorderName> recorderNames() {
        return recorders.names();
    }

    List<Element> elements() {
        return elementsOf(Element.class).toList();
    }

    private <T> Stream<T> elementsOf(Class<T> type) {
        return Arrays.stream(stations)
                .map(Station::element)
                .filter(type::isInstance)
                .map(type::cast);
    }
}
