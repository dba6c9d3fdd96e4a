package org.anabranch.simulation.river.storage;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.ConstraintList;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ownership.Debts;
import org.anabranch.simulation.ownership.OwnershipSystem;
import org.anabranch.simulation.ownership.Parts;
import org.anabranch.simulation.ownership.Shares;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.recording.Unit;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Site;
import org.anabranch.simulation.state.State;
import org.jspecify.annotations.Nullable;

/** Whose water a storage holds. It follows the storage's own balance each day, and divides every part of it. */
final class StorageOwners extends Owners {
    final Parts volumes;
    private final Parts released;
    private final Parts spilled;

    /** Their shares of today's rain, evaporation and seepage. */
    private final Parts lossShares;

    /** What each owner gained from the others by internal spill, or lost to them. */
    private final Parts internalSpill;

    private final LevelPool pool;
    private final ReleaseRange range;
    private final Shares capacity;
    private final Shares opening;
    private final Shares[] outletShares;
    private final StorageDefinition.Sharing rules;
    private final int airspaceOwner;
    private final @Nullable Debts paybackOf;
    private final Parts sharesToday;
    private final Parts[] scratch;
    private final Parts volumesYesterday;
    private boolean opened;

    StorageOwners(Storage element, StorageDefinition storage, LevelPool pool, ReleaseRange range, Site site) {
        super(element, site);
        this.pool = pool;
        this.range = range;
        rules = storage.sharing();
        OwnershipSystem system = site.system();
        capacity = site.shares(storage.owners(), storage.at());
        opening = rules.initialOwners().isEmpty()
                ? capacity
                : new Shares(rules.initialOwners(), rules.at().key("initialOwners"), system, site.scope());
        outletShares = storage.everyOutlet().stream()
                .map(outlet -> outlet.owners().isEmpty()
                        ? new Shares(rules.outletOwners(), rules.at().key("outletOwners"), system, site.scope())
                        : site.shares(outlet.owners(), outlet.at()))
                .toArray(Shares[]::new);
        airspaceOwner = rules.airspace() == null
                ? -1
                : system.find(rules.airspace(), rules.at().key("airspace"), site.problems())
                        .orElse(-1);
        paybackOf = switch (rules.payback()) {
            case NONE -> null;
            case LOCAL -> site.debts().openLocal(site.name());
            case ALL -> site.debts().of(system);
        };
        if (rules.writeOff() && paybackOf == null) {
            site.problems().error(rules.at().key("writeOff"), "debts are not paid back here.", "Add payback: all.");
        }
        element.outlets().forEach(link -> link.admit(capacity.known()));
        volumes = system.newParts().addShared(pool.volume, opening.known());
        sharesToday = system.newParts().copy(capacity.known());
        volumesYesterday = system.newParts().copy(volumes);
        released = system.newParts();
        spilled = system.newParts();
        lossShares = system.newParts();
        internalSpill = system.newParts();
        scratch = Stream.generate(system::newParts).limit(3).toArray(Parts[]::new);
    }

    /** Shares that vary can be read only once the first day is open. */
    @Override
    public void openDay() {
        super.openDay();
        sharesToday.copy(capacity.today());
        if (!opened) {
            volumes.clear().addShared(pool.volume, opening.today());
            opened = true;
        }
    }

    Parts shares() {
        return sharesToday;
    }

    @Nullable
    Debts debtsPaidHere() {
        return paybackOf;
    }

    /** The water that each owner has above its share of dead storage. */
    private Parts active(Parts into) {
        return into.copy(volumes).addShared(-pool.deadVolume, sharesToday).dropNegatives();
    }

    /**
     * What comes anyway is divided by volume, and what is on its way by the orders that it is for. The room goes by the
     * outlet's shares, or else by the water that each owner could release.
     */
    @Override
    protected void divideRanges(int day) {
        for (int i = 0; i < pool.outlets.length; i++) {
            Link link = pool.outlets[i].link;
            ConstraintList list = link.constraints();
            Parts least = list.minParts(day).copy(volumes).scaleTo(list.anyway(day), sharesToday);
            least.addShared(list.min(day) - list.anyway(day), link.orders().byOwner(day, scratch[0]));
            Parts most = active(list.maxParts(day));
            if (outletShares[i].areGiven()) {
                borrowing.ration(most, limitOf(i), outletShares[i].today());
            }
            if (range.canOrderFor(day)) {
                most.add(inlet.constraints().maxParts(day));
            }
            most.scaleTo(list.max(day), least.total() > 0 ? least : sharesToday);
        }
    }

    private double limitOf(int outlet) {
        return Math.min(pool.activeVolume(), pool.outlets[outlet].capacity(pool.level()));
    }

    /** Each owner gains its rain, less losses, and its internal spill. */
    @Override
    protected void divideFlow() {
        volumesYesterday.copy(volumes);
        Parts shares = sharesToday;
        volumes.add(inlet.parts());
        Parts working = active(scratch[0]);
        boolean byVolume = rules.losses() == StorageDefinition.Basis.VOLUME && working.total() > 0;
        lossShares.copy(byVolume ? working : shares).scaleTo(1, shares);
        gained.addShared(pool.rainfall - pool.evaporation - pool.seepage, lossShares);
        borrowing.cover(volumes.add(gained));
        release(shares);
        spill(shares);
        matchRecordedRelease();
        // A debtor's water that is about to spill to its creditor must pay the debt, or it would be handed over twice.
        payBack(shares);
        spillInternally(shares);
        gained.add(internalSpill);
        writeOff(shares);
        volumes.scaleTo(pool.volume, shares);
    }

    @Override
    protected double stillComing(Link link, int day, int owner) {
        return link.flow(owner);
    }

    @Override
    protected double riseInStorage(int owner) {
        return volumes.of(owner) - volumesYesterday.of(owner);
    }

    /** A release belongs to the owner whose order it serves. One who lacks the water borrows what others have to spare. */
    private void release(Parts shares) {
        Parts active = active(scratch[0]);
        Parts floor = scratch[1].copy(volumes).subtract(active);
        released.clear();
        for (int i = 0; i < pool.outlets.length; i++) {
            Link link = pool.outlets[i].link;
            double forOrders = Math.min(pool.outlets[i].flow, link.orderDue());
            Parts wanted = link.orders().byOwner(today.day(), link.parts());
            Parts own = scratch[2].copy(active).dropNegatives();
            borrowing.ration(wanted, Math.max(own.total(), forOrders), own.total() > 0 ? own : shares);
            if (outletShares[i].areGiven() || rules.outletsByVolume()) {
                borrowing.ration(wanted, forOrders, outletShares[i].areGiven() ? outletShares[i].today() : own);
            }
            released.add(wanted.scaleTo(forOrders, shares));
            active.subtract(wanted);
        }
        if (rules.payback() == StorageDefinition.Payback.LOCAL) {
            borrowLocally(active, floor, shares);
        }
        volumes.copy(borrowing.cover(active)).add(floor);
    }

    /** A lender puts no more on the storage's own book than it has airspace to take back. */
    private void borrowLocally(Parts active, Parts floor, Parts shares) {
        Parts lendable = scratch[2];
        for (int owner = 0; owner < active.owners(); owner++) {
            double airspace =
                    Math.max(0, shares.of(owner) * pool.fullSupplyVolume - floor.of(owner) - active.of(owner));
            lendable.set(owner, Math.min(active.of(owner), airspace));
        }
        active.subtract(lendable).add(borrowing.cover(lendable, requireNonNull(paybackOf)));
    }

    /** What leaves unordered is first the airspace user's excess, then all owners' excess, then anyone's by volume. */
    private void spill(Parts shares) {
        double left = -released.total();
        for (Outlet outlet : pool.outlets) {
            left += outlet.flow;
        }
        left = Math.max(0, left);
        Parts excess = excessOver(pool.fullSupplyVolume, shares);
        spilled.clear();
        if (airspaceOwner >= 0) {
            spilled.set(airspaceOwner, Math.min(left, excess.of(airspaceOwner)));
            excess.subtract(spilled);
        }
        spilled.addShared(Math.min(left - spilled.total(), excess.total()), excess);
        Parts rest = scratch[1].copy(volumes).subtract(spilled).dropNegatives();
        spilled.addShared(left - spilled.total(), rest.total() > 0 ? rest : shares);
        volumes.subtract(spilled.dropNegatives());
        for (Outlet outlet : pool.outlets) {
            outlet.link.parts().addShared(outlet.flow - outlet.link.parts().total(), spilled);
        }
    }

    /** Water above an owner's share passes to those with room, by their shares of the capacity, until it is all placed. */
    private void spillInternally(Parts shares) {
        internalSpill.clear();
        double full = Math.max(pool.fullSupplyVolume, pool.volume);
        for (int round = 1; rules.internalSpill() && round < volumes.owners(); round++) {
            Parts excess = excessOver(full, shares);
            if (airspaceOwner >= 0) {
                excess.set(airspaceOwner, Math.min(excess.of(airspaceOwner), internalSpill.of(airspaceOwner)));
            }
            Parts takers = scratch[1];
            for (int owner = 0; owner < takers.owners(); owner++) {
                double room = shares.of(owner) * full - volumes.of(owner);
                takers.set(owner, room > Tolerance.EPSILON ? shares.of(owner) : 0);
            }
            if (takers.total() == 0) {
                return;
            }
            Parts moved = scratch[2].clear().addShared(excess.total(), takers).subtract(excess);
            volumes.add(moved);
            internalSpill.add(moved);
        }
    }

    private Parts excessOver(double full, Parts shares) {
        return scratch[0].copy(volumes).addShared(-full, shares).dropNegatives();
    }

    private void payBack(Parts shares) {
        if (paybackOf != null) {
            borrowing.payBack(paybackOf, active(scratch[0]), airspace(shares), volumes);
        }
    }

    private void writeOff(Parts shares) {
        if (paybackOf != null && rules.writeOff()) {
            borrowing.writeOff(paybackOf, airspace(shares));
        }
    }

    private Parts airspace(Parts shares) {
        return scratch[1]
                .clear()
                .addShared(pool.fullSupplyVolume, shares)
                .subtract(volumes)
                .dropNegatives();
    }

    void addRecorders(Site site) {
        Parts active = site.system().newParts();
        site.recordByOwner(Stage.FLOW, "volume", Unit.VOLUME, volumes::of);
        site.recordByOwner(
                Stage.FLOW,
                "activeVolume",
                Unit.VOLUME,
                owner ->
                        active(active).scaleTo(pool.activeVolume(), sharesToday).of(owner));
        site.recordByOwner(
                Stage.FLOW,
                "activeCapacity",
                Unit.VOLUME,
                owner -> (pool.fullSupplyVolume - pool.deadVolume) * sharesToday.of(owner));
        site.recordByOwner(Stage.FLOW, "release", Unit.FLOW, released::of);
        site.recordByOwner(Stage.FLOW, "spill", Unit.FLOW, spilled::of);
        site.recordByOwner(
                Stage.FLOW,
                "overflow",
                Unit.FLOW,
                owner -> pool.spill > 0 ? spilled.of(owner) * (pool.overflow / pool.spill) : 0);
        site.recordByOwner(Stage.FLOW, "internalSpill", Unit.FLOW, internalSpill::of);
        site.recordByOwner(Stage.FLOW, "evaporation", Unit.FLOW, owner -> pool.evaporation * lossShares.of(owner));
        site.recordByOwner(Stage.FLOW, "rainfall", Unit.FLOW, owner -> pool.rainfall * lossShares.of(owner));
        site.recordByOwner(Stage.FLOW, "seepage", Unit.FLOW, owner -> pool.seepage * lossShares.of(owner));
    }

    /** An off-allocation release is owned as a spill is, and an overflow that meets an order as a release is. */
    private void matchRecordedRelease() {
        double more = pool.release - released.total();
        Parts moved = scratch[0].clear().addShared(more, more > 0 ? spilled : released);
        released.add(moved).dropNegatives();
        spilled.subtract(moved).dropNegatives();
    }

    @Override
    public void persist(State state) {
        volumes.persist(state, "owners");
        opened = state.flag("opened", opened);
    }
}
