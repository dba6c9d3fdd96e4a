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
import org.anabranch.simulation.river.SupplyPoint;

/** The passes of a day over the elements. Each visits only those that have something to do in it. */
final class Passes {
    private final Station[] everyOne;
    private final Station[] attended;
    private final Station[] openingAndSettling;
    private final Station[] constraining;
    private final Station[] ordering;
    private final Link[] orderLists;
    private final SupplyPoint[] payers;
    private final Claimant[][] claimantsByDay;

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
        everyOne = stations.toArray(Station[]::new);
        attended = visiting(stations, station -> false);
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
                .map(Claimant::point)
                .filter(SupplyPoint::paysForWater)
                .toArray(SupplyPoint[]::new);
        claimantsByDay = IntStream.iterate(0, ahead -> ahead + 1)
                .mapToObj(ahead -> claimants.stream()
                        .filter(claimant -> ahead < claimant.point().daysListed())
                        .toArray(Claimant[]::new))
                .takeWhile(ofDay -> ofDay.length > 0)
                .toArray(Claimant[][]::new);
    }

    private static Station[] visiting(List<Station> stations, Predicate<Station> hasWork) {
        return stations.stream()
                .filter(station -> station.isAttended() || hasWork.test(station))
                .toArray(Station[]::new);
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
        for (Station station : openingAndSettling) {
            station.openDay();
        }
    }

    /** Accounts are shared out a day at a time, as they will be spent. */
    void planOrders(Budget budget) {
        for (int ahead = 0; ahead < claimantsByDay.length; ahead++) {
            for (Claimant claimant : claimantsByDay[ahead]) {
                if (ahead == 0) {
                    claimant.station().prepareDemand();
                }
                claimant.point().planOrder(ahead, budget);
                if (ahead == 0) {
                    claimant.station().reach(Stage.DEMANDS);
                }
            }
        }
    }

    void reserveListedOrders(Budget budget) {
        for (SupplyPoint point : payers) {
            point.reserveListed(budget);
        }
    }

    void constrain() {
        for (Station station : constraining) {
            station.constrain();
        }
    }

    void order() {
        for (Station station : ordering) {
            station.order();
        }
    }

    void flow() {
        for (Station station : everyOne) {
            station.flow();
        }
    }

    void settle() {
        for (Station station : openingAndSettling) {
            station.settle();
        }
    }
}
