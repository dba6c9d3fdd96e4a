package org.anabranch.studies.search;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One run of a search.
 *
 * @param number from 1
 * @param values one for each key that is varied
 * @param measures those that the plan names
 * @param costs one for each aim, of which less is better
 * @param shortfall zero if it meets every requirement
 * @param failure why it has no result, or nothing
 */
record Trial(
        int number,
        List<String> values,
        Map<String, Double> measures,
        List<Double> costs,
        double shortfall,
        String failure) {

    static Trial failed(int number, List<String> values, String why) {
        return new Trial(number, values, Map.of(), List.of(), Double.POSITIVE_INFINITY, why);
    }

    String name() {
        return String.valueOf(number);
    }

    boolean meets() {
        return shortfall == 0;
    }

    boolean isAsGoodAs(Trial other) {
        return IntStream.range(0, costs.size()).allMatch(aim -> costs.get(aim) <= other.costs.get(aim));
    }
}
