package org.anabranch.simulation.river.reach;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.ownership.FluxSharing;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.PartsRing;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;

/** Whose water a reach holds. In each division the water is pooled, losses come off, and what is left is mixed. */
final class ReachOwners extends Owners {
    /** What each owner has in the reach at the close of the day. */
    final Parts stored;

    private final Parts storedYesterday;
    private final PartsRing lagged;
    private final Divisions totals;
    private final Parts[] divisions;
    private final Parts moving;
    private final FluxSharing sharing;
    private final DoubleUnaryOperator lossAtFlow;
    private final DoubleUnaryOperator forecastAtFlow;
    private final int lag;
    private final boolean onlyLags;

    ReachOwners(Reach reach, ReachDefinition definition, int lag, Divisions totals, LateralFluxes fluxes, Site site) {
        super(reach, site);
        this.lag = lag;
        this.totals = totals;
        OwnershipSystem system = site.system();
        sharing = new FluxSharing(
                definition.owners(), definition.highFlowThreshold(), definition.at(), system, site.scope());
        lossAtFlow = totals::netLoss;
        forecastAtFlow = flow -> fluxes.forecastNetLoss(today.day(), flow);
        onlyLags = definition.routing() == null && !fluxes.any();
        stored = system.newParts();
        storedYesterday = system.newParts();
        moving = system.newParts();
        lagged = new PartsRing(lag + 1, system.owners());
        IntStream.range(0, DayRing.sizeFor(lag + 1))
                .forEach(day -> lagged.on(day).addShared(definition.initialFlow(), system.even()));
        divisions = Arrays.stream(totals.volumes)
                .mapToObj(volume -> system.newParts().addShared(volume, system.even()))
                .toArray(Parts[]::new);
        countWater();
        storedYesterday.copy(stored);
    }

    @Override
    protected Parts bearers(int day, double loss) {
        return sharing.split(loss, ordersAtInlet(day), forecastAtFlow);
    }

    @Override
    protected void divideFlow() {
        lagged.on(today.day()).copy(inlet.parts());
        moving.copy(lagged.on(today.day() - lag));
        for (int division = 0; !onlyLags && division < divisions.length; division++) {
            cross(division);
        }
        outlet.parts().copy(moving);
        storedYesterday.copy(stored);
        countWater();
    }

    /** Takes the moving water through a division. */
    private void cross(int division) {
        double indexFlow = totals.indexFlows[division];
        Parts pool = divisions[division].add(moving);
        Parts lost = sharing.split(
                totals.losses[division],
                moving.copy(pool).scaleTo(indexFlow > 0 ? indexFlow : pool.total(), outlet.holders()),
                lossAtFlow);
        gained.subtract(lost);
        borrowing.cover(pool.subtract(lost));
        moving.copy(pool).scaleTo(totals.outflows[division], outlet.holders());
        pool.scaleTo(totals.volumes[division], outlet.holders());
    }

    private void countWater() {
        stored.clear();
        for (Parts division : divisions) {
            stored.add(division);
        }
        for (int back = 0; back < lag; back++) {
            stored.add(lagged.on(today.day() - back));
        }
    }

    @Override
    protected double riseInStorage(int owner) {
        return stored.of(owner) - storedYesterday.of(owner);
    }

    @Override
    public void persist(State state) {
        State own = state.in("owners");
        lagged.persist(own, "lagged");
        stored.persist(own, "volume");
        for (int i = 0; i < divisions.length; i++) {
            divisions[i].persist(own, "divisions/" + i);
        }
    }
}
