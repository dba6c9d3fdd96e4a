package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A dam, weir or lake. It has one outlet, described by its own keys, or a list of them. */
public record StorageDefinition(
        Place at,
        @Range double fullSupplyVolume,
        @Default("0") @Range double initialVolume,
        @Default("0") @Range double deadVolume,
        @Columns({"level", "volume", "area"}) @Nullable Rows dimensions,
        @Nullable Quantity evaporation,
        @Range @Nullable Quantity rainfall,
        @Nullable Rating seepage,
        @Nullable Forecast forecastInflow,
        @Nullable Quantity forecastEvaporation,
        @Nullable Rating minRelease,
        @Nullable Rating maxRelease,
        @Range @Nullable Quantity gaugedRelease,
        List<Outlet> outlets,
        @Nullable Mark operatingTarget,
        @Nullable Mark operatingMaximum,
        @Default("false") boolean passOrders,
        @Default("{}") Priorities priority,
        @Range Map<String, Quantity> owners,
        @Default("{}") Sharing sharing,
        @Range @Nullable Quantity observed,
        @Nullable String to)
        implements ElementDefinition {

    /** One path by which water leaves. The minimum is what cannot be held back, such as flow over a spillway. */
    public record Outlet(
            Place at,
            @Nullable Rating minRelease,
            @Nullable Rating maxRelease,
            @Range @Nullable Quantity gaugedRelease,
            @Range Map<String, Quantity> owners,
            @Nullable String to) {}

    /** One end of the operating range, as a volume or a level. */
    public record Mark(
            Place at,
            @Range @Nullable Quantity volume,
            @Nullable Quantity level) {}

    /** The priorities of what it orders to supply those below it, and to refill itself. */
    public record Priorities(
            @Default("1") @Range int supply,
            @Default("1") @Range int operating) {}

    /** How owners share the storage, beyond their shares of its capacity. */
    public record Sharing(
            Place at,
            @Range Map<String, Quantity> initialOwners,
            @Default("capacity") Basis losses,
            @Range Map<String, Quantity> outletOwners,
            @Default("false") boolean outletsByVolume,
            @Default("true") boolean internalSpill,
            @Nullable String airspace,
            @Default("none") Payback payback,
            @Default("false") boolean writeOff) {}

    /** What rain, evaporation and seepage are shared by. */
    public enum Basis {
        CAPACITY,
        VOLUME
    }

    /** Which debts are paid back here: none, those that arose here, or all that arose anywhere else too. */
    public enum Payback {
        NONE,
        LOCAL,
        ALL
    }

    public List<Outlet> everyOutlet() {
        return outlets.isEmpty()
                ? List.of(new Outlet(at, minRelease, maxRelease, gaugedRelease, Map.of(), to))
                : outlets;
    }

    @Override
    public List<Destination> destinations() {
        return everyOutlet().stream()
                .map(outlet -> new Destination(outlet.at().key("to"), outlet.to()))
                .toList();
    }

    @Override
    public boolean sendsOrdersTo(String above) {
        return passOrders || operatingTarget != null;
    }

    @Override
    public List<Integer> priorities() {
        return operatingTarget == null ? List.of() : List.of(priority.supply(), priority.operating());
    }
}
