package org.anabranch.formats.series;

import org.anabranch.simulation.time.TimeSeries;

/**
 * A column as it was read, with NaN for each gap.
 *
 * @param layout the kind of file, for people
 * @param units as the file gives them, or empty
 */
public record SeriesColumn(String layout, String heading, String units, TimeSeries values) {}
