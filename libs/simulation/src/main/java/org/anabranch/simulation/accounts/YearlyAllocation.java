package org.anabranch.simulation.accounts;

import java.util.List;
import org.anabranch.simulation.maths.Tolerance;

/** Turns a resource into the year's allocations of some types. */
final class YearlyAllocation {
    private final Entitlement[] types;
    private final Entitlement[] setByRule;
    private final Entitlement[][] levels;

    YearlyAllocation(List<Entitlement> types) {
        this.types = types.toArray(Entitlement[]::new);
        setByRule = types.stream().filter(Entitlement::isSetByRule).toArray(Entitlement[]::new);
        levels = Entitlement.inLevels(types.stream().filter(type -> !type.isSetByRule()));
    }

    /** Given and tabled allocations come off the resource first. The other types then fill by priority. */
    void announce(int day, double resource) {
        double left = resource;
        for (Entitlement type : setByRule) {
            type.announce(day, type.allocationByRule(day, resource));
            left -= type.committed();
        }
        for (Entitlement[] level : levels) {
            double allocation = commonAllocation(day, level, left);
            for (Entitlement type : level) {
                type.announce(day, allocation);
            }
            shareAgain(day, level, resource);
            for (Entitlement type : level) {
                left -= type.committed();
            }
        }
    }

    /** What a level's full accounts could not hold goes to its others first, unless a lower level has had it already. */
    private void shareAgain(int day, Entitlement[] level, double resource) {
        while (true) {
            double free = resource;
            for (Entitlement type : types) {
                free -= type.committed();
            }
            double open = 0;
            for (Entitlement type : level) {
                open += type.openShares(day);
            }
            if (open == 0 || !Tolerance.exceeds(free / open, 0)) {
                return;
            }
            for (Entitlement type : level) {
                type.announce(day, type.allocation() + (type.openShares(day) > 0 ? free / open : 0));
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
