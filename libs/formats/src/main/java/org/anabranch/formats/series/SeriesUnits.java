package org.anabranch.formats.series;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.anabranch.simulation.model.SeriesDefinition;
import org.anabranch.simulation.problem.Problems;

/** The units that a series can be given in, and the factor that brings each to the model's own. */
public final class SeriesUnits {
    private static final Map<String, Double> FACTORS = new LinkedHashMap<>();

    static {
        Stream.of("ML/d", "ML", "mm/d", "mm", "m").forEach(unit -> FACTORS.put(unit, 1.0));
        Stream.of("GL/d", "GL").forEach(unit -> FACTORS.put(unit, 1000.0));
        Stream.of("m3/s", "m³/s", "cumecs").forEach(unit -> FACTORS.put(unit, 86.4));
    }

    private SeriesUnits() {}

    /** What to multiply the file's numbers by, for the units and the scale together. */
    public static double factor(SeriesDefinition series, Problems problems) {
        String units = series.units();
        Double factor = units == null ? Double.valueOf(1) : FACTORS.get(units.replace("/day", "/d"));
        if (factor == null) {
            problems.error(
                    series.at().key("units"),
                    "the units \"" + units + "\" are not known.",
                    "Use one of " + String.join(", ", FACTORS.keySet()) + ", or convert with scale.");
            return 1;
        }
        return factor * series.scale();
    }
}
