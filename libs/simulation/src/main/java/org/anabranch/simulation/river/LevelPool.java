package org.anabranch.simulation.river;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Roots;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;

/** The water in a storage, and its daily balance by backward Euler: every flux is that of the closing volume. */
final class LevelPool {
    final Dimensions dimensions;
    final Weather weather;
    final Rate seepageRate;
    final Outlet[] outlets;
    final double fullSupplyVolume;
    final double deadVolume;
    final boolean hasSpillway;

    /** The most that it can hold overnight. Anything more leaves by the first outlet. */
    final double brimVolume;

    double volume;
    double rainfall;
    double evaporation;
    double seepage;
    double release;
    double spill;

    /** The part of the spill that stood above the brim. */
    double overflow;

    private final DoubleUnaryOperator excessWhileReleasing = this::excessWithOutflow;
    private final DoubleUnaryOperator excessWhileShut = this::excess;
    int today;
    private double water;

    LevelPool(StorageDefinition definition, List<Link> links, Scope scope) {
        dimensions = new Dimensions(definition.dimensions(), scope.problems());
        weather = new Weather(
                definition.evaporation(),
                definition.rainfall(),
                definition.forecastEvaporation(),
                dimensions.known,
                scope);
        seepageRate = new Rate(definition.seepage(), Value.ZERO, dimensions.known, scope);
        outlets = new Outlet[links.size()];
        for (int i = 0; i < outlets.length; i++) {
            outlets[i] = new Outlet(definition.everyOutlet().get(i), links.get(i), dimensions.known, scope);
        }
        fullSupplyVolume = definition.fullSupplyVolume();
        deadVolume = definition.deadVolume();
        volume = definition.initialVolume();
        double fullLevel = dimensions.level.at(fullSupplyVolume);
        double topLevel = dimensions.volumeAtLevel.lastX();
        hasSpillway = Arrays.stream(outlets).anyMatch(outlet -> outlet.isSpillway(fullLevel, topLevel));
        brimVolume = hasSpillway ? dimensions.level.lastX() : fullSupplyVolume;
    }

    double activeVolume() {
        return Math.max(0, volume - deadVolume);
    }

    double level() {
        return dimensions.level.at(volume);
    }

    /** Takes in the day's inflow, and sets the flow at each outlet. */
    void balance(int day, double inflow) {
        today = day;
        overflow = 0;
        weather.prepare(day);
        seepageRate.prepare(day);
        for (Outlet outlet : outlets) {
            outlet.prepare(day);
        }
        water = volume + inflow;
        if (excessWithOutflow(brimVolume) <= 0) {
            closeAt(brimVolume, 1);
            overtop();
        } else if (excessWithOutflow(deadVolume) <= 0) {
            closeAt(Roots.between(excessWhileReleasing, deadVolume, brimVolume), 1);
        } else if (excess(deadVolume) <= 0) {
            closeAt(deadVolume, -excess(deadVolume) / outflow(deadVolume));
            volume = deadVolume;
        } else {
            closeAt(excess(0) >= 0 ? 0 : Roots.between(excessWhileShut, 0, deadVolume), 0);
        }
    }

    /** How much more water than there is it would take to close at a volume, with the outlets shut. */
    private double excess(double closing) {
        double area = dimensions.area.at(closing);
        double losses = weather.evaporationFrom(area) + seepageRate.at(dimensions.level.at(closing));
        return closing + losses - weather.rainOn(area) - water;
    }

    private double excessWithOutflow(double closing) {
        return excess(closing) + outflow(closing);
    }

    private double outflow(double closing) {
        double level = dimensions.level.at(closing);
        double total = 0;
        for (Outlet outlet : outlets) {
            total += outlet.outflow(outlet.wanted(today), level);
        }
        return total;
    }

    /** Applies the fluxes of a closing volume. {@code opening} is the proportion of its outflow that each outlet gets. */
    private void closeAt(double closing, double opening) {
        double level = dimensions.level.at(closing);
        double area = dimensions.area.at(closing);
        rainfall = weather.rainOn(area);
        double left = water + rainfall;
        double losses = weather.evaporationFrom(area) + seepageRate.at(level);
        double suffered = losses > left ? left / losses : 1;
        evaporation = weather.evaporationFrom(area) * suffered;
        seepage = seepageRate.at(level) * suffered;
        left -= evaporation + seepage;
        release = 0;
        spill = 0;
        for (Outlet outlet : outlets) {
            double flow = outlet.outflow(outlet.wanted(today), level) * opening;
            double forOrders = Math.min(flow, outlet.wanted(today));
            outlet.flow = flow;
            release += forOrders;
            spill += flow - forOrders;
            left -= flow;
        }
        volume = Math.max(0, left);
    }

    private void overtop() {
        overflow = Math.max(0, volume - brimVolume);
        outlets[0].flow += overflow;
        spill += overflow;
        volume = brimVolume;
    }
}
