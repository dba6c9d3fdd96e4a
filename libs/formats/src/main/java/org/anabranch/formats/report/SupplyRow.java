package org.anabranch.formats.report;

import org.anabranch.simulation.maths.Tolerance;

/** How fully a demand or a minimum flow was met. */
final class SupplyRow implements Row {
    private final String name;
    private final Tracks tracks;
    private final Track wanted;
    private final Track shortfall;
    private double worstProportion = 1;
    private String worstYear = "";

    SupplyRow(String name, String wantedRecorder, Tracks tracks) {
        this.name = name;
        this.tracks = tracks;
        wanted = tracks.of(name, wantedRecorder);
        shortfall = tracks.of(name, "shortfall");
    }

    static String[] headings(String what, String wanted) {
        return new String[] {what, wanted, "Supplied", "Of volume", "Days short", "Worst year"};
    }

    @Override
    public void closeYear(int year) {
        double proportion = wanted.yearTotal > 0 ? 1 - shortfall.yearTotal / wanted.yearTotal : 1;
        if (Tolerance.exceeds(worstProportion, proportion)) {
            worstProportion = proportion;
            worstYear = " in " + tracks.nameOfYear(year);
        }
    }

    @Override
    public String[] cells() {
        double supplied = wanted.total - shortfall.total;
        return new String[] {
            name.replaceFirst("^users/", ""),
            tracks.volume(wanted.total),
            tracks.volume(supplied),
            TextTable.percent(supplied, wanted.total),
            TextTable.percent(shortfall.daysAboveZero, tracks.model.period().days()),
            TextTable.percent(worstProportion, 1) + worstYear
        };
    }
}
