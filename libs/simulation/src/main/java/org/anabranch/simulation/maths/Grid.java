package org.anabranch.simulation.maths;

import java.util.Arrays;

/** A function of two values, interpolated both ways, that holds its edge values. Immutable. */
public final class Grid {
    private final double[] columns;
    private final double[] rows;
    private final double[][] values;

    /** Columns and rows must rise, and there must be a value for each pair, row by row. */
    public Grid(double[] columns, double[] rows, double[][] values) {
        this.columns = columns.clone();
        this.rows = rows.clone();
        this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }

    public double at(double columnValue, double rowValue) {
        int row = Table.rowAtOrBelow(rows, rowValue);
        return Table.between(
                along(values[row], columnValue),
                along(values[Math.min(row + 1, rows.length - 1)], columnValue),
                Table.fractionPast(rows, row, rowValue));
    }

    private double along(double[] row, double columnValue) {
        int column = Table.rowAtOrBelow(columns, columnValue);
        return Table.between(
                row[column],
                row[Math.min(column + 1, columns.length - 1)],
                Table.fractionPast(columns, column, columnValue));
    }
}
