package org.anabranch.formats.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Some consecutive days of results. Each member's values go day by day, and within a day by recorder. */
public record Block(int firstDay, int days, List<double[]> members) {

    /** One member's values on a day, counted from the start of the block. */
    public double[] values(int member, int day) {
        int columns = members.get(member).length / days;
        return Arrays.copyOfRange(members.get(member), day * columns, (day + 1) * columns);
    }

    /** The same days in order, in blocks of at most so many values for each member, but at least one day. */
    public List<Block> split(int mostValues) {
        List<Block> parts = new ArrayList<>();
        for (int done = 0; done < days; ) {
            int width = members.get(0).length / days;
            int from = done;
            int to = Math.min(days, from + Math.max(1, mostValues / Math.max(1, width)));
            parts.add(
                    to - from == days
                            ? this
                            : new Block(
                                    firstDay + from,
                                    to - from,
                                    members.stream()
                                            .map(values -> Arrays.copyOfRange(values, from * width, to * width))
                                            .toList()));
            done = to;
        }
        return parts;
    }
}
