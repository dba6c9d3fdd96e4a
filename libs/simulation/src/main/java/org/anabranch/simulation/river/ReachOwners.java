package org.anabranch.simulation.river;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.ownership.Borrowing;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** Whose water a reach holds. In each division the water is pooled, losses come off, and what is left is mixed. */
final class ReachOwners {
    /** Today's loss of each owner, less its gain. */
    final Parts netLoss;

    private final PartsRing lagged;
    private final Parts[] divisions;
    private final Parts moving;
    private final Parts even;
    private final FluxSharing sharing;
    private final Borrowing borrowing;
    private final DoubleUnaryOperator lossAtFlow;
    private final int lag;

    ReachOwners(
            ReachDefinition reach,
            int lag,
            double[] volumes,
            DoubleUnaryOperator lossAtFlow,
            Borrowing borrowing,
            Site site) {
        this.lag = lag;
        this.lossAtFlow = lossAtFlow;
        this.borrowing = borrowing;
        OwnershipSystem system = site.system();
        even = system.even();
        sharing = new FluxSharing(reach.owners(), reach.highFlowThreshold(), reach.at(), system, site.scope());
        netLoss = system.newParts();
        moving = system.newParts();
        lagged = new PartsRing(lag + 1, system.owners());
        IntStream.range(0, DayRing.sizeFor(lag + 1))
                .forEach(day -> lagged.on(day).addShared(reach.initialFlow(), even));
        divisions = Arrays.stream(volumes)
                .mapToObj(volume -> system.newParts().addShared(volume, even))
                .toArray(Parts[]::new);
    }

    FluxSharing sharing() {
        return sharing;
    }

    /** Takes in today's inflow, and returns what comes out of the lag. That goes on to change as it crosses divisions. */
    Parts delay(int day, Parts inflow) {
        netLoss.clear();
        lagged.on(day).copy(inflow);
        return moving.copy(lagged.on(day - lag));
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

    /** What an owner has in the reach at the close of a day. */
    double stored(int day, int owner) {
        double volume = 0;
        for (Parts division : divisions) {
            volume += division.of(owner);
        }
        for (int back = 0; back < lag; back++) {
            volume += lagged.on(day - back).of(owner);
        }
        return volume;
    }

    void persist(State state) {
        lagged.persist(state, "lagged");
        for (int i = 0; i < divisions.length; i++) {
            divisions[i].persist(state.in("owners"), String.valueOf(i));
        }
    }
}
