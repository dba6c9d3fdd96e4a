package org.anabranch.simulation.model;

import java.util.List;
import java.util.stream.IntStream;
import org.anabranch.simulation.maths.Grid;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;

/** A table for expressions to look up: {@link Rows} of x and y, or a two-way table. */
public interface TableDefinition {

    /** A value for each row and column, row by row. */
    record TwoWay(Place at, List<Double> columns, List<Double> rows, List<List<Double>> values)
            implements TableDefinition {

        /** The table, after reporting what is wrong with its shape. {@code valuesKey} is the key of the values. */
        public Grid grid(String valuesKey, Problems problems) {
            boolean columnsRise = rises(columns, at.key("columns"), problems);
            boolean rowsRise = rises(rows, at.key("rows"), problems);
            if (!columnsRise || !rowsRise) {
                return standIn();
            }
            if (values.size() != rows.size() || values.stream().anyMatch(row -> row.size() != columns.size())) {
                problems.error(
                        at.key(valuesKey),
                        "the table does not match its headings.",
                        "Write " + rows.size() + " rows of " + columns.size() + " numbers.");
                return standIn();
            }
            return new Grid(
                    array(columns),
                    array(rows),
                    values.stream().map(TwoWay::array).toArray(double[][]::new));
        }

        private static boolean rises(List<Double> headings, Place place, Problems problems) {
            if (headings.isEmpty()
                    || IntStream.range(1, headings.size()).anyMatch(i -> headings.get(i) <= headings.get(i - 1))) {
                problems.error(place, "the headings are missing or do not rise.", "List them from lowest to highest.");
                return false;
            }
            return true;
        }

        private static Grid standIn() {
            return new Grid(new double[1], new double[1], new double[1][1]);
        }

        private static double[] array(List<Double> numbers) {
            return numbers.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }
}
