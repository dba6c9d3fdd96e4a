package org.anabranch.simulation.river;

import java.util.List;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Grants;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * A dam or weir. It releases the orders that are due, and constraints start afresh below it. It orders from upstream
 * only if it has an operating target or passes orders through.
 */
public final class Storage extends Element implements OffAllocationHolder {
    private final LevelPool pool;
    private final StorageOwners owners;
    private final Grants grants = new Grants();

    private final @Nullable Value forecastInflow;
    private final @Nullable TargetOrdering targetOrdering;
    private final boolean passesOrders;
    private double volumeYesterday;
    private double unorderedInflow;

    /** Yesterday's flow at the first outlet if the storage spilled, and otherwise zero. */
    private double spillingOutflow;

    public Storage(StorageDefinition definition, Site site) {
        super(
                site,
                List.of(site.inlet()),
                definition.everyOutlet().stream()
                        .map(outlet -> site.newLink(site.inlet().period().belowStorage()))
                        .toList());
        Scope scope = site.scope();
        pool = new LevelPool(definition, outlets(), scope);
        volumeYesterday = pool.volume;
        owners = new StorageOwners(definition, pool, borrowing, site);

        forecastInflow = definition.forecastInflow() == null
                ? null
                : FlowForecast.of(definition.forecastInflow(), () -> unorderedInflow, 1, scope);
        StorageDefinition.OperatingTarget target = definition.operatingTarget();
        targetOrdering = target == null
                ? null
                : new TargetOrdering(
                        target,
                        definition.priority(),
                        pool,
                        owners,
                        inlet,
                        forecastInflow == null ? Value.ZERO : forecastInflow,
                        site);
        passesOrders = definition.passOrders();
        StorageChecks.check(definition, inlet.period().regulated(), site.problems());
        addRecorders(site, !definition.outlets().isEmpty());
    }

    private void addRecorders(Site site, boolean listsOutlets) {
        Recorders recorders = site.recorders(Stage.FLOW);
        recorders.addStandard("volume", Unit.VOLUME, () -> pool.volume);
        if (pool.dimensions.known) {
            recorders.add("level", Unit.LEVEL, pool::level);
            recorders.add("area", Unit.AREA, () -> pool.dimensions.area.at(pool.volume));
        }
        recorders.addStandard("release", Unit.FLOW, () -> pool.release);
        recorders.addStandard("spill", Unit.FLOW, () -> pool.spill);
        recorders.add("evaporation", Unit.FLOW, () -> pool.evaporation);
        recorders.add("rainfall", Unit.FLOW, () -> pool.rainfall);
        recorders.add("seepage", Unit.FLOW, () -> pool.seepage);
        for (int i = 0; listsOutlets && i < pool.outlets.length; i++) {
            new CommonRecorders(this, site).addLink("outlets/" + (i + 1), pool.outlets[i].link);
        }
        recorders.add("activeVolume", Unit.VOLUME, pool::activeVolume);
        recorders.add("activeCapacity", Unit.VOLUME, () -> pool.fullSupplyVolume - pool.deadVolume);
        owners.addRecorders(site);
    }

    @Override
    public void openDay() {
        super.openDay();
        owners.openDay();
    }

    @Override
    public Grants grants() {
        return grants;
    }

    /** Its airspace, less what is already on its way for earlier days. */
    @Override
    public double offAllocationWanted(int day) {
        double airspace = pool.fullSupplyVolume - pool.volume;
        for (int earlier = today.day(); earlier < day; earlier++) {
            airspace -= grants.ahead(earlier, today.day());
        }
        return Math.max(0, airspace);
    }

    @Override
    public void constrain() {
        for (int day = outlet.firstDay(), last = outlet.lastDay(); day <= last; day++) {
            constrain(day);
        }
        if (targetOrdering != null) {
            targetOrdering.noteEarlierOrders();
        }
    }

    /** The range of each outlet is what it could release at this morning's volume. */
    private void constrain(int day) {
        double level = pool.ratingLevel(pool.volume);
        double available = pool.activeVolume() + (passesOrders ? availableFromUpstream(day) : 0);
        for (int i = 0; i < pool.outlets.length; i++) {
            Outlet each = pool.outlets[i];
            each.prepare(day);
            double least = Bounds.atMost(available, each.least(level));
            if (each.link == outlet && !pool.hasSpillway) {
                least = Bounds.atLeast(least, expectedOverflow(day));
            }
            if (owned) {
                divideRange(day, i);
            }
            each.link.constraints().fit(day, least, Bounds.atMost(available, each.capacity(level)), 0);
        }
    }

    private void divideRange(int day, int index) {
        ConstraintList range = outlets[index].constraints();
        range.minParts(day).copy(owners.volumes);
        owners.outletWeights(index, range.maxParts(day));
        if (passesOrders && inlet.period().regulated()) {
            range.maxParts(day).add(inlet.constraints().maxParts(Math.max(day, inlet.firstDay())));
        }
    }

    private double availableFromUpstream(int day) {
        return inlet.period().regulated() ? inlet.constraints().max(Math.max(day, inlet.firstDay())) : 0;
    }

    /** With no forecast of the inflow, a storage that spilled yesterday is expected to pass the same again. */
    private double expectedOverflow(int day) {
        double aboveFullSupply = pool.volume - pool.fullSupplyVolume;
        return forecastInflow == null
                ? Bounds.atLeast(aboveFullSupply, spillingOutflow)
                : aboveFullSupply + forecastInflow.on(day);
    }

    @Override
    public boolean changesOrders() {
        return inlet.period().regulated();
    }

    @Override
    public void order() {
        if (passesOrders) {
            for (int day = inlet.firstDay(); day <= inlet.lastDay(); day++) {
                passOrders(day);
            }
        } else if (targetOrdering != null) {
            targetOrdering.order();
        }
    }

    private void passOrders(int day) {
        inlet.orders().clear(day);
        for (Outlet each : pool.outlets) {
            inlet.orders().add(day, each.link.orders());
        }
    }

    @Override
    public void flow() {
        volumeYesterday = pool.volume;
        pool.balance(today.day(), inlet.flow());
        gain = pool.rainfall - pool.evaporation - pool.seepage;
        if (owned) {
            owners.balance(inlet.parts(), gained);
        }
        for (Outlet each : pool.outlets) {
            each.link.setFlow(each.flow);
        }
        if (forecastInflow != null) {
            unorderedInflow = Math.max(0, inlet.flow() - inlet.orderDue());
        }
        spillingOutflow = Tolerance.exceeds(pool.overflow, 0) ? outlet.flow() : 0;
        passFactors();
    }

    private void passFactors() {
        for (Outlet each : pool.outlets) {
            boolean allReleased = each.flow >= each.link.orderDue();
            for (int owner = 0; owner < gained.owners(); owner++) {
                each.link.letThrough(today.day(), owner, allReleased ? each.flow : 0);
            }
        }
    }

    @Override
    boolean changesFactors() {
        return true;
    }

    @Override
    protected double riseInStorage(int owner) {
        return owned ? owners.rise(owner) : pool.volume - volumeYesterday;
    }

    @Override
    Link[] downstreamLinks() {
        return outlets;
    }

    @Override
    public void persist(State state) {
        super.persist(state);
        pool.volume = state.number("volume", pool.volume);
        if (owned) {
            owners.persist(state);
        }
        grants.persist(state, "grants");
        unorderedInflow = state.number("unorderedInflow", unorderedInflow);
        spillingOutflow = state.number("spillingOutflow", spillingOutflow);
    }
}
