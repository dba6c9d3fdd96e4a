package org.anabranch.simulation.model;

import java.util.List;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A column of daily data in a file. */
public record SeriesDefinition(
        Place at,
        String file,
        @Nullable String sheet,
        @Nullable String column,
        @Nullable String dateFormat,
        @Nullable DecimalMark decimalMark,
        @Nullable String units,
        @Default("1") double scale,
        @Nullable Gaps gaps,
        @Nullable List<Double> missing,
        @Nullable Monthly monthly,
        @Default("true") boolean replay) {

    public boolean fillsGaps() {
        return gaps != null && gaps != Gaps.ERROR && gaps != Gaps.LEAVE;
    }

    /** What stands between the whole part of a number and its decimals. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** What to do about days that have no value. */
    public enum Gaps {
        ERROR,
        ZERO,
        HOLD,
        INTERPOLATE,
        LEAVE
    }

    /** What the values of a monthly table are. */
    public enum Monthly {
        TOTALS,
        RATES
    }
}
