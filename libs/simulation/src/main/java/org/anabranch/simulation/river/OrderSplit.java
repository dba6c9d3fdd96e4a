package org.anabranch.simulation.river;

import java.util.List;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Grid;
import org.anabranch.simulation.model.ConfluenceDefinition;
import org.anabranch.simulation.model.TableDefinition;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** How a confluence divides an order between two regulated branches that can both supply it in time. */
final class OrderSplit {
    /** Negative if the first branch is preferred, positive if the second is. */
    private final int preference;

    /** The first branch's share under harmony rules, or null under priority rules. */
    private final @Nullable Value harmonyRatio;

    private OrderSplit(int preference, @Nullable Value harmonyRatio) {
        this.preference = preference;
        this.harmonyRatio = harmonyRatio;
    }

    static OrderSplit byPriority(int firstPriority, int secondPriority) {
        return new OrderSplit(Integer.compare(firstPriority, secondPriority), null);
    }

    static OrderSplit byHarmony(ConfluenceDefinition.Harmony harmony, List<String> inlets, Scope scope) {
        if (!inlets.contains(harmony.first())) {
            scope.problems().unknown(harmony.at().key("first"), "inlet", harmony.first(), inlets);
        }
        Value ratio = ratio(harmony, scope);
        return new OrderSplit(0, inlets.indexOf(harmony.first()) == 0 ? ratio : day -> 1 - ratio.on(day));
    }

    private static Value ratio(ConfluenceDefinition.Harmony harmony, Scope scope) {
        boolean hasTable = Stream.of(harmony.volumes(), harmony.columns(), harmony.rows(), harmony.ratios())
                .anyMatch(list -> !list.isEmpty());
        if (harmony.ratio() != null && !hasTable) {
            return scope.upTo(1, harmony.ratio());
        }
        if (harmony.ratio() != null || harmony.volumes().size() != 2) {
            scope.problems()
                    .error(
                            harmony.at(),
                            "harmony takes a ratio or a table.",
                            "Give either ratio, or two volumes with columns, rows and ratios.");
            return Value.ZERO;
        }
        Grid table = new TableDefinition.TwoWay(harmony.at(), harmony.columns(), harmony.rows(), harmony.ratios())
                .grid("ratios", scope.problems());
        Value firstVolume = scope.value(harmony.volumes().get(0));
        Value secondVolume = scope.value(harmony.volumes().get(1));
        return day -> table.at(firstVolume.on(day), secondVolume.on(day));
    }

    /**
     * The first branch's part of an order. Each branch gets its minimum, the rest goes where there is room, and what
     * exceeds both maxima goes by the harmony ratio or by share of the maxima.
     */
    double firstPart(double order, double firstMin, double firstMax, double secondMin, double secondMax, int day) {
        if (order <= firstMin + secondMin) {
            return order * share(firstMin, secondMin);
        }
        if (order >= firstMax + secondMax) {
            double ratio = harmonyRatio == null ? share(firstMax, secondMax) : harmonyRatio.on(day);
            return firstMax + (order - firstMax - secondMax) * ratio;
        }
        double rest = order - firstMin - secondMin;
        double firstRoom = firstMax - firstMin;
        double secondRoom = secondMax - secondMin;
        double wanted = rest * wantedShare(firstRoom, secondRoom, day);
        return firstMin + Bounds.atLeast(rest - secondRoom, Bounds.atMost(firstRoom, wanted));
    }

    private double wantedShare(double firstRoom, double secondRoom, int day) {
        if (harmonyRatio != null) {
            return harmonyRatio.on(day);
        }
        if (preference == 0) {
            return share(firstRoom, secondRoom);
        }
        return preference < 0 ? 1 : 0;
    }

    private static double share(double first, double second) {
        return first + second > 0 ? first / (first + second) : 0.5;
    }
}
