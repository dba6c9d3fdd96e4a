package org.anabranch.simulation.model;

import java.util.List;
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
        @Nullable OperatingTarget operatingTarget,
        @Default("false") boolean passOrders,
        @Default("{}") Priorities priority,
        @Nullable String to)
        implements ElementDefinition {

    /** One path by which water leaves. The minimum is what cannot be held back, such as flow over a spillway. */
    public record Outlet(
            Place at,
            @Nullable Rating minRelease,
            @Nullable Rating maxRelease,
            @Range @Nullable Quantity gaugedRelease,
            @Nullable String to) {}

    /** The volume or the level that the storage orders water to hold. */
    public record OperatingTarget(
            Place at,
            @Range @Nullable Quantity volume,
            @Nullable Quantity level) {}

    /** The priorities of what it orders to supply those below it, and to refill itself. */
    public record Priorities(
            @Default("1") @Range int supply,
            @Default("1") @Range int operating) {}

    public List<Outlet> everyOutlet() {
        return outlets.isEmpty() ? List.of(new Outlet(at, minRelease, maxRelease, gaugedRelease, to)) : outlets;
    }

    @Override
    public List<Destination> destinations() {
        return everyOutlet().stream()
                .map(outlet -> new Destination(outlet.at().key("to"), outlet.to()))
                .toList();
    }

    @Override
    public List<Integer> priorities() {
        return operatingTarget == null ? List.of() : List.of(priority.supply(), priority.operating());
    }
}
