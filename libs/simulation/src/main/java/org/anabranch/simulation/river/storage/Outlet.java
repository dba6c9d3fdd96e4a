package org.anabranch.simulation.river.storage;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.river.Rate;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** One outlet of a storage. It releases the order due, but never less than its minimum or more than its capacity. */
final class Outlet {
    final Link link;

    /** What is wanted of it today, what it must let go to keep the storage in its range, and what left by it. */
    double wanted;

    double drawdown;

    double flow;

    private final Rate minRelease;
    private final Rate maxRelease;
    private final @Nullable Value gauged;
    private final double fullSupplyLevel;
    private double gaugedToday;

    Outlet(StorageDefinition.Outlet definition, Link link, boolean hasLevels, double fullSupplyLevel, Scope scope) {
        this.link = link;
        this.fullSupplyLevel = fullSupplyLevel;
        minRelease = Rate.nonNegative(definition.minRelease(), Value.ZERO, hasLevels, scope);
        maxRelease = Rate.nonNegative(definition.maxRelease(), Value.UNLIMITED, hasLevels, scope);
        gauged = definition.gaugedRelease() == null ? null : scope.nonNegative(definition.gaugedRelease());
    }

    void prepare(int day) {
        minRelease.prepare(day);
        maxRelease.prepare(day);
        gaugedToday = gauged == null ? 0 : gauged.on(day);
    }

    boolean dependsOnLevel() {
        return minRelease.dependsOnLevel() || maxRelease.dependsOnLevel();
    }

    /** A gauged release takes the place of the minimum, but not of what goes over the spillway. */
    double least(double level) {
        if (gauged == null) {
            return minRelease.at(level);
        }
        return Bounds.atLeast(
                gaugedToday, level > fullSupplyLevel ? minRelease.at(level) - minRelease.at(fullSupplyLevel) : 0);
    }

    double capacity(double level) {
        return gauged != null ? least(level) : Bounds.atLeast(minRelease.at(level), maxRelease.at(level));
    }

    double outflow(double order, double level) {
        return Bounds.between(least(level), capacity(level), order);
    }

    /** Today's outflow, if the storage closed at a level. */
    double outflow(double level) {
        return outflow(Bounds.atLeast(drawdown, wanted), level);
    }

    /** What is wanted is the order due, and the proportion of its off-allocation grants that has reached the storage. */
    void prepareRelease(int day, double grantsArrived) {
        prepare(day);
        wanted = link.orders().total(day) + link.grants().on(day) * grantsArrived;
        drawdown = 0;
    }

    /** The part of today's flow that left only because the storage was full. */
    double overflow(double level) {
        return Bounds.atLeast(0, flow - outflow(wanted, Bounds.atMost(fullSupplyLevel, level)));
    }

    /** Whether more must leave as the water rises above full supply. */
    boolean isSpillway(double topLevel) {
        return minRelease.rises(fullSupplyLevel, topLevel);
    }
}
