package org.anabranch.simulation.model;

import java.util.List;
import org.anabranch.simulation.maths.Table;
import org.anabranch.simulation.problem.Place;

/** A table as written: at least one row, all of one width, with a rising first column. */
public record Rows(Place at, List<List<Double>> rows) implements Rating, TableDefinition {

    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row.get(index)).toArray();
    }

    public Table table(int xColumn, int yColumn) {
        return new Table(column(xColumn), column(yColumn));
    }
}
