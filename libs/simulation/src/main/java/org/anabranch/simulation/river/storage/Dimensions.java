package org.anabranch.simulation.river.storage;

import org.anabranch.simulation.maths.Table;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** A storage's level in m and area in km² at each volume. Without a table both are zero. */
final class Dimensions {
    private static final Table NONE = new Table(new double[1], new double[1]);

    final boolean known;
    final Table level;
    final Table area;
    final Table volumeAtLevel;

    Dimensions(@Nullable Rows rows, Problems problems) {
        known = rows != null;
        level = rows == null ? NONE : rows.table(1, 0);
        area = rows == null ? NONE : rows.table(1, 2);
        volumeAtLevel = rows == null ? NONE : rows.table(0, 1);
        if (rows != null) {
            check(rows, problems);
        }
    }

    /** Binds one end of an operating range as a volume. */
    Value volumeAt(StorageDefinition.Mark mark, Scope scope) {
        Value height = scope.value(mark.level());
        return mark.level() == null ? scope.nonNegative(mark.volume()) : day -> volumeAtLevel.at(height.on(day));
    }

    private static void check(Rows rows, Problems problems) {
        double[] volumes = rows.column(1);
        double[] areas = rows.column(2);
        for (int row = 0; row < volumes.length; row++) {
            if (volumes[row] < 0 || areas[row] < 0 || (row > 0 && volumes[row] <= volumes[row - 1])) {
                problems.error(
                        rows.at().item(row),
                        "the volume does not rise with the level, or a volume or area is negative.",
                        "Write rows of [level, volume, area] from the bottom up.");
            }
        }
    }
}
