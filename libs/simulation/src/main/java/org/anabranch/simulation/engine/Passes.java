package org.anabranch.simulation.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.anabranch.simulation.accounts.Budget;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.river.Turns;
import org.anabranch.simulation.river.supply.OrderBook;
import org.anabranch.simulation.river.supply.SupplyPoint;

/** The passes of a day over the elements. Each visits only those that have something to do in it. */
final class Passes {
    private final Station[] stations;
    private final Turns[] everyOne;
    private final Station[] attended;
    private final Turns[] openingAndSettling;
    private final Turns[] constraining;
    private final Turns[] ordering;
    private final Link[] orderLists;
    private final OrderBook[] payers;
    private final Claimant[][] claimantsByTurn;

    private record Claimant(Station station, SupplyPoint point) {}

    /** The stations are in the order of the flow, and all that reads them has been connected. */
    Passes(List<Station> stations) {
        // While an order pass is being tried again, a variable must not see a list that is only half made.
        boolean sharingOrders = stations.stream().noneMatch(Station::areOrdersWatched);
        stations.forEach(station -> station.plan(sharingOrders));
        List<Station> upstream = new ArrayList<>(stations);
        Collections.reverse(upstream);
        stations.forEach(station -> station.element.shareListsFromAbove());
        if (sharingOrders) {
            upstream.forEach(station -> station.element.shareOrdersFromBelow());
        }
        upstream.forEach(station -> station.element.offerChoices());
        this.stations = stations.toArray(Station[]::new);
        everyOne = visiting(stations, station -> true);
        attended = stations.stream().filter(Station::isAttended).toArray(Station[]::new);
        openingAndSettling = visiting(stations, station -> station.element.opensAndSettles());
        constraining = visiting(stations, Station::constrains);
        ordering = visiting(upstream, Station::orders);
        orderLists = stations.stream()
                .flatMap(station -> station.element.outlets().stream())
                .filter(Link::keepsOrders)
                .toArray(Link[]::new);
        List<Claimant> claimants = stations.stream()
                .filter(station -> station.element instanceof SupplyPoint)
                .map(station -> new Claimant(station, (SupplyPoint) station.element))
                .sorted(Comparator.comparing(Claimant::point, SupplyPoint.BY_CLAIM))
                .toList();
        payers = claimants.stream()
                .map(claimant -> claimant.point().orders)
                .filter(OrderBook::paysForWater)
                .toArray(OrderBook[]::new);
        claimantsByTurn = IntStream.iterate(0, turn -> turn + 1)
                .mapToObj(turn -> claimants.stream()
                        .filter(claimant -> turn < claimant.point().orders.turnsToPlan())
                        .toArray(Claimant[]::new))
                .takeWhile(inTurn -> inTurn.length > 0)
                .toArray(Claimant[][]::new);
    }

    private static Turns[] visiting(List<Station> stations, Predicate<Station> hasWork) {
        return stations.stream()
                .filter(station -> station.isAttended() || hasWork.test(station))
                .map(Station::turns)
                .toArray(Turns[]::new);
    }

    /** From now on, a variable gives yesterday's close until its element has had its turn. */
    void forgetYesterday() {
        for (Station station : attended) {
            station.reach(Stage.NOT_STARTED);
        }
    }

    void openDay() {
        for (Link link : orderLists) {
            link.openDay();
        }
        for (Turns element : openingAndSettling) {
            element.openDay();
        }
    }

    /** Accounts are shared out a day at a time, as they will be spent. */
    void planOrders(Budget budget) {
        for (int turn = 0; turn < claimantsByTurn.length; turn++) {
            for (Claimant claimant : claimantsByTurn[turn]) {
                if (turn == 0) {
                    claimant.station().prepareDemand();
                }
                claimant.point().orders.plan(turn, budget);
                if (turn == 0) {
                    claimant.station().reach(Stage.DEMANDS);
                }
            }
        }
    }

    void reserveListedOrders(Budget budget) {
        for (OrderBook payer : payers) {
            payer.reserveListed(budget);
        }
    }

    void constrainFirstDay() {
        for (Station station : stations) {
            station.constrainFirstDay();
        }
    }

    void constrain() {
        for (Turns element : constraining) {
            element.constrain();
        }
    }

    void order() {
        for (Turns element : ordering) {
            element.order();
        }
    }

    void flow() {
        for (Turns element : everyOne) {
            element.flow();
        }
    }

    void settle() {
        for (Turns element : openingAndSettling) {
            element.settle();
        }
    }
}
