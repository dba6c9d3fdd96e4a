package org.anabranch.simulation.accounts;

import java.util.List;

/** Turns a resource into the year's allocations of some types. */
final class YearlyAllocation {
    private final Entitlement[] setByRule;
    private final Entitlement[][] levels;

    YearlyAllocation(List<Entitlement> types) {
        setByRule = types.stream().filter(Entitlement::isSetByRule).toArray(Entitlement[]::new);
        levels = Entitlement.inLevels(types.stream().filter(type -> !type.isSetByRule()));
    }

    /** Given and tabled allocations come off the resource first. The other types then fill by priority. */
    void announce(int day, double resource) {
        double left = resource;
        for (Entitlement type : setByRule) {
            type.announce(day, type.allocationByRule(day, resource));
            left -= type.allocation() * type.shares;
        }
        for (Entitlement[] level : levels) {
            double allocation = commonAllocation(day, level, left);
            for (Entitlement type : level) {
                type.announce(day, allocation);
                left -= type.allocation() * type.shares;
            }
        }
    }

    /** Types of one level rise together. What one cannot take, for its maximum, goes on to the others. */
    private static double commonAllocation(int day, Entitlement[] level, double volume) {
        double allocation = 0;
        for (int round = 0; round < level.length && volume > 0; round++) {
            double left = volume;
            double shares = 0;
            for (Entitlement type : level) {
                boolean full = type.maxAllocation(day) < allocation;
                left -= full ? type.maxAllocation(day) * type.shares : 0;
                shares += full ? 0 : type.shares;
            }
            allocation = shares > 0 ? left / shares : Double.POSITIVE_INFINITY;
        }
        return allocation;
    }
}
