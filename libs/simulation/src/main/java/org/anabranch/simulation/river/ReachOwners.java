package org.anabranch.simulation.river;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** Whose water a reach holds. In each division the water is pooled, losses come off, and what is left is mixed. */
final class ReachOwners {
    /** What each owner has in the reach at the close of the day. */
    final Parts stored;

    private final Parts storedYesterday;
    private final Parts netLoss;
    private final PartsRing lagged;
    private final Parts[] divisions;
    private final Parts moving;
    private final Parts even;
    private final FluxSharing sharing;
    private final Borrowing borrowing;
    private final DoubleUnaryOperator lossAtFlow;
    private final int lag;

    ReachOwners(double initialFlow, int lag, Divisions totals, FluxSharing sharing, Borrowing borrowing, Site site) {
        this.lag = lag;
        this.sharing = sharing;
        this.borrowing = borrowing;
        lossAtFlow = totals::netLoss;
        OwnershipSystem system = site.system();
        even = system.even();
        stored = system.newParts();
        storedYesterday = system.newParts();
        netLoss = system.newParts();
        moving = system.newParts();
        lagged = new PartsRing(lag + 1, system.owners());
        IntStream.range(0, DayRing.sizeFor(lag + 1))
                .forEach(day -> lagged.on(day).addShared(initialFlow, even));
        divisions = Arrays.stream(totals.volumes())
                .mapToObj(volume -> system.newParts().addShared(volume, even))
                .toArray(Parts[]::new);
        countWater(site.scope().today().day());
        storedYesterday.copy(stored);
    }

    /** Takes in today's inflow, and returns what comes out of the lag. */
    double delay(int day, Parts inflow) {
        netLoss.clear();
        lagged.on(day).copy(inflow);
        return moving.copy(lagged.on(day - lag)).total();
    }

    /** Takes the moving water through a division, whose totals have been worked out. */
    void cross(int division, double indexFlow, double loss, double outflow, double volume) {
        Parts pool = divisions[division].add(moving);
        Parts lost = sharing.split(
                loss, moving.copy(pool).scaleTo(indexFlow > 0 ? indexFlow : pool.total(), even), lossAtFlow);
        netLoss.add(lost);
        borrowing.cover(pool.subtract(lost));
        moving.copy(pool).scaleTo(outflow, even);
        pool.scaleTo(volume, even);
    }

    /** Hands over each owner's outflow and gain, once the water has crossed every division. */
    void close(int day, Parts outflow, Parts gained) {
        outflow.copy(moving);
        gained.subtract(netLoss);
        storedYesterday.copy(stored);
        countWater(day);
    }

    private void countWater(int day) {
        stored.clear();
        for (Parts division : divisions) {
            stored.add(division);
        }
        for (int back = 0; back < lag; back++) {
            stored.add(lagged.on(day - back));
        }
    }

    double rise(int owner) {
        return stored.of(owner) - storedYesterday.of(owner);
    }

    void persist(State state) {
        lagged.persist(state, "lagged");
        stored.persist(state, "volume");
        for (int i = 0; i < divisions.length; i++) {
            divisions[i].persist(state, "divisions/" + i);
        }
    }
}
