package org.anabranch.studies.scorecard;

import java.time.LocalDate;
import java.util.List;

/**
 * What a member's run has found. The scorecard is empty until the run has ended.
 *
 * @param measures what each year has a value for
 */
public record Findings(Scorecard scorecard, List<SeasonRow> seasons, List<Measure> measures, List<Year> years) {

    public static Findings of(Scorecard scorecard) {
        return new Findings(scorecard, List.of(), List.of(), List.of());
    }

    /** Something that is given for each water year. */
    public record Measure(String kind, String name, String measure) {}

    /** A water year, or the part of it that is in the run. Volumes are in ML. */
    @SuppressWarnings("ArrayRecordComponent") // Years are never compared.
    public record Year(LocalDate start, LocalDate end, double[] values) {}
}
