package org.anabranch.formats.report;

import java.time.MonthDay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.model.ElementDefinition;

/** The recorders that a summary follows, and the length of the run that their totals are spread over. */
final class Tracks {
    private static final double DAYS_IN_YEAR = 365.25;

    final Model model;
    private final Map<String, Track> byPath = new LinkedHashMap<>();

    Tracks(Model model) {
        this.model = model;
    }

    Track of(String... path) {
        return byPath.computeIfAbsent(String.join("/", path), unused -> new Track());
    }

    List<String> paths() {
        return List.copyOf(byPath.keySet());
    }

    List<Track> all() {
        return List.copyOf(byPath.values());
    }

    /** The elements of one type, in the order of the flow. */
    <T extends ElementDefinition> Map<String, T> elements(Class<T> type) {
        Map<String, T> found = new LinkedHashMap<>();
        for (String name : model.elements()) {
            ElementDefinition element = model.definition().network().get(name);
            if (type.isInstance(element)) {
                found.put(name, type.cast(element));
            }
        }
        return found;
    }

    boolean isYearly() {
        return model.period().days() >= 365;
    }

    /** A volume as a yearly mean, or as it is for a run of less than a year. */
    String volume(double total) {
        return TextTable.whole(
                isYearly() ? total * DAYS_IN_YEAR / model.period().days() : total);
    }

    /** A water year as people write it, such as 2006-07. */
    String nameOfYear(int year) {
        return model.definition().waterYear().equals(MonthDay.of(1, 1))
                ? String.valueOf(year)
                : String.format(Locale.ROOT, "%d-%02d", year, (year + 1) % 100);
    }
}
