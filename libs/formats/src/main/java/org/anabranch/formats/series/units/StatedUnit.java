package org.anabranch.formats.series.units;

import java.util.regex.Pattern;
import org.anabranch.simulation.problem.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a column, as its file gives it.
 *
 * @param where the part of the file, for people
 * @param labelled whether it stands in a place for units, and was not just found among other words
 */
public record StatedUnit(String written, String where, boolean labelled) {
    private static final Pattern UNMISTAKABLE = Pattern.compile(
            "([mgk]l|(mega|giga)lit(re|er)s?|m3|cubicmet(re|er)s?|m?m|(milli)?met(re|er)s?)(ahd|(per|\\.)(d|day|s|sec|second)(-1)?)?|cumecs?|cusecs?|cfs|mld|m3s|.*/.*");

    /** An empty text states nothing. */
    public static @Nullable StatedUnit labelled(String written, String where) {
        return written.isEmpty() ? null : new StatedUnit(written, where, true);
    }

    /** A model is refused for going against such a statement. Any other may have been mistaken, so it only warns. */
    boolean isCertain() {
        return labelled
                && (SeriesUnit.named(written).isEmpty()
                        || UNMISTAKABLE
                                .matcher(SeriesUnit.plain(written).replaceAll("[\\s^]", ""))
                                .matches());
    }

    /** What it is, where it was found, and what a model makes of it. */
    public String describe() {
        return written + ", from " + where + ". "
                + SeriesUnit.named(written)
                        .map(unit -> unit.isLength()
                                ? "A model multiplies by " + Spelling.number(unit.factor())
                                        + " for rain or evaporation in mm, and by "
                                        + Spelling.number(unit.factor() / Measure.METRE.size) + " for a level in m."
                                : unit.factor() == 1
                                        ? "A model uses them as they are, in ML/d."
                                        : "A model multiplies by " + Spelling.number(unit.factor()) + " to get ML/d.")
                        .orElse(
                                SeriesUnit.isNotOfWater(written)
                                        ? "Expressions read them as they are."
                                        : "This is not understood, so give the series its units.");
    }
}
