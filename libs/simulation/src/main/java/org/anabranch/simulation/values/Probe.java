package org.anabranch.simulation.values;

import org.anabranch.simulation.maths.Statistic;
import org.anabranch.simulation.model.DateRange;
import org.anabranch.simulation.problem.Spelling;
import org.jspecify.annotations.Nullable;

/** Something that an expression reads from the run: a recorder's latest value, or a statistic of it over a range. */
public record Probe(String recorder, @Nullable DateRange over, Statistic statistic) {

    public static Probe latest(String recorder) {
        return new Probe(recorder, null, Statistic.LAST);
    }

    public String describe() {
        if (over == null) {
            return recorder;
        }
        String range = over instanceof DateRange.Calendar named ? Spelling.keyword(named) : over.reach() + " days";
        return Spelling.keyword(statistic) + " of " + recorder + " over " + range;
    }
}
