package org.anabranch.simulation.river;

import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** One outlet of a storage. It releases the order due, but never less than its minimum or more than its capacity. */
final class Outlet {
    final Link link;

    /** What is wanted of it today, and what left by it. */
    double wanted;

    double flow;

    private final Rate minRelease;
    private final Rate maxRelease;
    private final @Nullable Value gauged;
    private double gaugedToday;

    Outlet(StorageDefinition.Outlet definition, Link link, boolean hasLevels, Scope scope) {
        this.link = link;
        minRelease = new Rate(definition.minRelease(), Value.ZERO, hasLevels, scope);
        maxRelease = new Rate(definition.maxRelease(), Value.UNLIMITED, hasLevels, scope);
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

    double least(double level) {
        return gauged != null ? gaugedToday : minRelease.at(level);
    }

    double capacity(double level) {
        return gauged != null ? gaugedToday : Bounds.atLeast(minRelease.at(level), maxRelease.at(level));
    }

    double outflow(double order, double level) {
        return Bounds.atLeast(least(level), Bounds.atMost(capacity(level), order));
    }

    /** What is wanted is the order due, and any off-allocation water that has been granted below. */
    void prepareRelease(int day) {
        prepare(day);
        wanted = link.orders().total(day) + link.grants().on(day);
    }

    /** Whether more must leave as the water rises above full supply. */
    boolean isSpillway(double fullSupplyLevel, double topLevel) {
        return minRelease.rises(fullSupplyLevel, topLevel);
    }
}
