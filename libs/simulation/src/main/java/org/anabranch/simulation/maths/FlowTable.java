package org.anabranch.simulation.maths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * The part of a flow that is taken from it, as by a loss or an effluent. It starts at the origin, is linear between
 * rows, continues its last slope, and always lies between zero and the flow itself.
 */
public final class FlowTable {
    /** Beyond any river, in ML/d. The last slope is drawn out to here, so that it is one more row. */
    private static final double ENDLESS_FLOW = 1e15;

    private final double[] flows;
    private final double[] taken;
    private final double[] left;
    /** The most that is taken, and the most that is left, at any row up to each. */
    private final double[] mostTaken;

    private final double[] mostLeft;
    private final double[] takenSlopes;
    private final double[] leftSlopes;

    /** The flows must rise from zero or above. */
    public FlowTable(double[] rowFlows, double[] rowTaken) {
        this(corners(rowFlows, rowTaken));
    }

    private FlowTable(SortedMap<Double, Double> corners) {
        flows = corners.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        taken = corners.values().stream().mapToDouble(Double::doubleValue).toArray();
        left = new double[flows.length];
        mostTaken = new double[flows.length];
        mostLeft = new double[flows.length];
        takenSlopes = new double[flows.length - 1];
        leftSlopes = new double[flows.length - 1];
        followTaken();
    }

    /** A copy that also has another table's corners, so that it can be {@link #blend}ed from the two. */
    public FlowTable withCornersOf(FlowTable other) {
        SortedMap<Double, Double> corners = new TreeMap<>();
        DoubleStream.concat(Arrays.stream(flows), Arrays.stream(other.flows))
                .forEach(flow -> corners.put(flow, takenFrom(flow)));
        return new FlowTable(corners);
    }

    /** Becomes the table that lies a proportion of the way from one to another. */
    public void blend(FlowTable from, FlowTable to, double proportion) {
        for (int row = 0; row < flows.length; row++) {
            taken[row] = Table.between(from.takenFrom(flows[row]), to.takenFrom(flows[row]), proportion);
        }
        followTaken();
    }

    /** Works out what is left at each row, and the slopes from each row to the next. */
    private void followTaken() {
        for (int row = 0; row < flows.length; row++) {
            left[row] = flows[row] - taken[row];
            mostTaken[row] = row == 0 ? taken[row] : Math.max(mostTaken[row - 1], taken[row]);
            mostLeft[row] = row == 0 ? left[row] : Math.max(mostLeft[row - 1], left[row]);
        }
        for (int row = 0; row + 1 < flows.length; row++) {
            takenSlopes[row] = (taken[row + 1] - taken[row]) / (flows[row + 1] - flows[row]);
            leftSlopes[row] = (left[row + 1] - left[row]) / (flows[row + 1] - flows[row]);
        }
    }

    private static SortedMap<Double, Double> corners(double[] rowFlows, double[] rowTaken) {
        List<double[]> rows = new ArrayList<>();
        if (rowFlows[0] > 0) {
            rows.add(new double[] {0, 0});
        }
        for (int row = 0; row < rowFlows.length; row++) {
            rows.add(new double[] {rowFlows[row], rowTaken[row]});
        }
        SortedMap<Double, Double> corners = new TreeMap<>();
        for (int row = 0; row < rows.size(); row++) {
            boolean last = row + 1 == rows.size();
            double[] from = rows.get(row);
            double slope = rows.size() == 1 ? 0 : slope(rows, last ? row - 1 : row);
            double end = last ? ENDLESS_FLOW : rows.get(row + 1)[0];
            addCorners(corners, from[0], from[1], slope, end);
        }
        return corners;
    }

    private static double slope(List<double[]> rows, int row) {
        return (rows.get(row + 1)[1] - rows.get(row)[1]) / (rows.get(row + 1)[0] - rows.get(row)[0]);
    }

    /** Adds a segment's ends, and the points between them where it meets zero or the whole flow. */
    private static void addCorners(Map<Double, Double> corners, double flow, double part, double slope, double end) {
        double takesNothingAt = flow - part / slope;
        double takesAllAt = flow + (part - flow) / (1 - slope);
        for (double corner : new double[] {flow, takesNothingAt, takesAllAt, end}) {
            if (corner >= flow && corner <= end) {
                corners.put(corner, Math.max(0, Math.min(corner, part + slope * (corner - flow))));
            }
        }
    }

    public double takenFrom(double flow) {
        return takenFrom(flow, rowOf(flow));
    }

    public double leftOf(double flow) {
        return flow - takenFrom(flow);
    }

    /** The most that is taken from this flow or any lower one. */
    public double mostTakenUpTo(double flow) {
        int row = rowOf(flow);
        return Bounds.atLeast(mostTaken[row], takenFrom(flow, row));
    }

    /** The most that is left of this flow or any lower one. */
    public double mostLeftUpTo(double flow) {
        int row = rowOf(flow);
        return Bounds.atLeast(mostLeft[row], flow - takenFrom(flow, row));
    }

    /** The most that is taken from any flow. */
    public double mostTaken() {
        return mostTaken[flows.length - 1];
    }

    public double mostLeft() {
        return mostLeft[flows.length - 1];
    }

    private int rowOf(double flow) {
        return Math.min(Table.rowAtOrBelow(flows, flow), flows.length - 2);
    }

    private double takenFrom(double flow, int row) {
        return Bounds.atLeast(0, Bounds.atMost(flow, taken[row] + takenSlopes[row] * (flow - flows[row])));
    }

    /** The least flow from which this much is taken or, if there is none, from which the most is. */
    public double flowThatYields(double wanted) {
        return leastFlowGiving(taken, takenSlopes, wanted);
    }

    /** The least flow that leaves this much or, if there is none, that leaves the most. */
    public double flowThatLeaves(double wanted) {
        return leastFlowGiving(left, leftSlopes, wanted);
    }

    private double leastFlowGiving(double[] parts, double[] slopes, double wanted) {
        if (wanted <= 0) {
            return 0;
        }
        int best = 0;
        for (int row = 1; row < flows.length; row++) {
            double slope = slopes[row - 1];
            // A segment that is level but for rounding must not be followed out toward an endless flow.
            if (slope > 1e-12 && Tolerance.reaches(parts[row], wanted)) {
                return Math.min(flows[row], flows[row - 1] + (wanted - parts[row - 1]) / slope);
            }
            if (slope > 1e-12 && Tolerance.exceeds(parts[row], parts[best])) {
                best = row;
            }
        }
        return flows[best];
    }
}
