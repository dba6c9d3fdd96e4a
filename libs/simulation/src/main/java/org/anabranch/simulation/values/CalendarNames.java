package org.anabranch.simulation.values;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.anabranch.simulation.expression.ExpressionException;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.Today;

/** The fields of {@code $Now}, {@code $Start} and {@code $End}, in any letter case. */
final class CalendarNames {
    private static final List<String> DATES = List.of("now", "start", "end");
    private static final Map<String, ToDoubleFunction<LocalDate>> FIELDS = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        FIELDS.put("Year", LocalDate::getYear);
        FIELDS.put("Month", LocalDate::getMonthValue);
        FIELDS.put("Day", LocalDate::getDayOfMonth);
        FIELDS.put("Hour", date -> 0);
        FIELDS.put("DayOfYear", LocalDate::getDayOfYear);
        FIELDS.put("DaysInMonth", LocalDate::lengthOfMonth);
    }

    private CalendarNames() {}

    static boolean isReserved(String name) {
        return DATES.contains(dateOf(name));
    }

    static DoubleSupplier read(String name, Today today, Period period) {
        String fieldName = name.substring(name.indexOf('.') + 1);
        ToDoubleFunction<LocalDate> field = FIELDS.get(fieldName);
        if (field == null) {
            throw new ExpressionException(
                    "a date has no field \"" + fieldName + "\".", Spelling.remedy(fieldName, "field", FIELDS.keySet()));
        }
        if (dateOf(name).equals("now")) {
            return () -> field.applyAsDouble(today.date());
        }
        double fixed = field.applyAsDouble(dateOf(name).equals("start") ? period.start() : period.end());
        return () -> fixed;
    }

    private static String dateOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('.'))).toLowerCase(Locale.ROOT);
    }
}
