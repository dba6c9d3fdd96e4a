package org.anabranch.simulation.river.supply;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.anabranch.simulation.model.WaterUserDefinition;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.channel.Inflow;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** The part of a water user's take that comes back to the river at an inflow, some days later. */
final class ReturnFlow implements Inflow.Return {
    private final SupplyPoint[] points;
    private final ExpectedUse expectedUse;
    private final Value proportion;
    private final Value recredit;
    private final int lag;
    private final Today today;
    private final PartsRing onItsWay;

    /** Who gets the water back: those who took it, or the owners at the inflow if that is in another system. */
    private final Parts[] heirs;

    /** What a supply point, by its index, is to take on a day. */
    interface ExpectedUse {
        double of(int point, int day);
    }

    ReturnFlow(
            WaterUserDefinition.Return definition,
            SupplyPoint[] points,
            ExpectedUse expectedUse,
            Map<String, Element> elements,
            Scope scope) {
        this.points = points;
        this.expectedUse = expectedUse;
        proportion = scope.upTo(1, definition.proportion());
        recredit = scope.upTo(1, definition.recredit());
        lag = definition.lag();
        today = scope.today();
        Element target = elements.get(definition.to());
        if (target instanceof Inflow inflow) {
            inflow.receive(this);
        } else {
            List<String> inflows = elements.values().stream()
                    .filter(Inflow.class::isInstance)
                    .map(Element::name)
                    .toList();
            scope.problems().unknown(definition.at().key("to"), "inflow", definition.to(), inflows);
        }
        heirs = Arrays.stream(points)
                .map(point -> target == null || target.outlet.system() == point.outlet.system()
                        ? point.shares.known()
                        : target.outlet.system().even())
                .toArray(Parts[]::new);
        onItsWay = new PartsRing(lag + 1, heirs.length == 0 ? 1 : heirs[0].owners());
    }

    /** The proportion of a debit that is credited back. */
    double recredited(int day) {
        return proportion.on(day) * recredit.on(day);
    }

    void send() {
        Parts returned = onItsWay.on(today.day() + lag).clear();
        for (int i = 0; i < points.length; i++) {
            returned.addShared(points[i].pump.extracted() * proportion.on(today.day()), heirs[i]);
        }
    }

    /** Adds what will arrive on a day: exactly, if it has been taken, and otherwise from what is to be taken. */
    @Override
    public void addExpected(int day, Parts inflow) {
        if (day - lag < today.day()) {
            inflow.add(onItsWay.on(day));
        } else {
            for (int i = 0; i < points.length; i++) {
                inflow.addShared(expectedUse.of(i, day - lag) * proportion.on(day - lag), heirs[i]);
            }
        }
    }

    double arrivingToday() {
        return onItsWay.on(today.day()).total();
    }

    void persist(State state) {
        onItsWay.persist(state, "returnFlow");
    }
}
