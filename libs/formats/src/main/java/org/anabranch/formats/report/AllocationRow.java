package org.anabranch.formats.report;

import java.util.Locale;
import org.anabranch.simulation.maths.Tolerance;

/** An account type's allocation at the end of each water year, in ML a share. */
final class AllocationRow implements Row {
    static final String[] HEADINGS = {"Allocation, ML a share", "Mean", "Years at 1", "Lowest"};

    private final String name;
    private final Tracks tracks;
    private final Track allocation;
    private final Track atYearEnd = new Track();
    private int years;
    private int fullYears;

    AllocationRow(String system, String type, Tracks tracks) {
        this.name = system + "/" + type;
        this.tracks = tracks;
        allocation = tracks.of("accounting", name, "allocation");
    }

    @Override
    public void closeYear(int year) {
        atYearEnd.add(year, allocation.latest);
        years++;
        fullYears += Tolerance.reaches(allocation.latest, 1) ? 1 : 0;
    }

    @Override
    public String[] cells() {
        return new String[] {
            name,
            String.format(Locale.ROOT, "%.2f", atYearEnd.total / years),
            fullYears + " of " + years,
            String.format(Locale.ROOT, "%.2f", atYearEnd.lowest)
                    + (fullYears < years ? " in " + tracks.nameOfYear(atYearEnd.lowestDay) : "")
        };
    }
}
