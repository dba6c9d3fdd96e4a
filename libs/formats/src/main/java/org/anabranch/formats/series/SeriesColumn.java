package org.anabranch.formats.series;

import org.anabranch.formats.series.units.StatedUnit;
import org.anabranch.simulation.values.SeriesData;
import org.jspecify.annotations.Nullable;

/**
 * A column as it was read, in the units of its file.
 *
 * @param layout the kind of file, for people
 * @param unit null if the file does not say
 * @param looksMonthly whether it has only one day in each month, and was not asked to fill the others
 */
public record SeriesColumn(
        String layout, String heading, @Nullable StatedUnit unit, SeriesData data, boolean looksMonthly) {}
