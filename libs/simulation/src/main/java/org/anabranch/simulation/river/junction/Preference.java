package org.anabranch.simulation.river.junction;

import java.util.List;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Grid;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ConfluenceDefinition;
import org.anabranch.simulation.model.TableDefinition;
import org.anabranch.simulation.ordering.Room;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** The rule by which a confluence divides an order between two branches that can both supply it in time. */
final class Preference {
    /** A branch with less of the room than this is not worth starting, since its losses could be more than its part. */
    private static final double LEAST_SHARE = 0.001;

    /** Negative if the first branch is preferred, positive if the second is. */
    private final int preference;

    /** The first branch's share under harmony rules, or null under priority rules. */
    private final @Nullable Value harmonyRatio;

    private Preference(int preference, @Nullable Value harmonyRatio) {
        this.preference = preference;
        this.harmonyRatio = harmonyRatio;
    }

    static Preference byPriority(int firstPriority, int secondPriority) {
        return new Preference(Integer.compare(firstPriority, secondPriority), null);
    }

    static Preference byHarmony(ConfluenceDefinition.Harmony harmony, List<String> inlets, Scope scope) {
        if (!inlets.contains(harmony.first())) {
            scope.problems().unknown(harmony.at().key("first"), "inlet", harmony.first(), inlets);
        }
        Value ratio = ratio(harmony, scope);
        return new Preference(0, inlets.indexOf(harmony.first()) == 0 ? ratio : day -> 1 - ratio.on(day));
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
     * The first branch's part of an order. Each branch gets what comes anyway, and the rest goes by the rule. That is then
     * held to what each has on its way already, and to its room.
     */
    double firstPart(int day, double order, Room first, Room second) {
        if (order <= first.least + second.least) {
            return order * share(first.least, second.least);
        }
        if (order >= first.most + second.most) {
            return first.most + (order - first.most - second.most) * excessShare(first.most, second.most, day);
        }
        double rest = order - first.anyway - second.anyway;
        return hold(
                first.anyway + rest * (goesByWeight() ? byWeight(first.weight, second.weight) : statedShare(day, 0)),
                order,
                first,
                second);
    }

    /** The nearest to a wanted part that keeps both branches within their ranges, for an order that the two can meet. */
    static double hold(double wanted, double order, Room first, Room second) {
        return Bounds.between(
                Bounds.atLeast(first.least, order - second.most),
                Bounds.atMost(first.most, order - second.least),
                wanted);
    }

    /** The first branch's share of what exceeds both maxima. */
    private double excessShare(double firstMax, double secondMax, int day) {
        return harmonyRatio == null ? share(firstMax, secondMax) : harmonyRatio.on(day);
    }

    /** The first branch's share by the harmony ratio or the priorities, or the one given if they are equal. */
    double statedShare(int day, double ifEqual) {
        if (harmonyRatio != null) {
            return harmonyRatio.on(day);
        }
        return preference == 0 ? ifEqual : preference < 0 ? 1 : 0;
    }

    boolean goesByWeight() {
        return harmonyRatio == null && preference == 0;
    }

    private static double byWeight(double first, double second) {
        double share = share(first, second);
        return Tolerance.clearlyExceeds(LEAST_SHARE, Math.min(share, 1 - share)) ? Math.rint(share) : share;
    }

    /** A share of nothing is even, and a rounding error is nothing. */
    private static double share(double first, double second) {
        return first + second > Tolerance.EPSILON ? first / (first + second) : 0.5;
    }
}
