package org.anabranch.simulation.values;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.anabranch.simulation.expression.ExpressionException;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.time.Gregorian;
import org.anabranch.simulation.time.Period;
import org.anabranch.simulation.time.Today;

/** The fields of {@code $Now}, {@code $Start} and {@code $End}, in any letter case. */
final class CalendarNames {
    private static final List<String> DATES = List.of("now", "start", "end");
    private static final Map<String, IntToDoubleFunction> FIELDS = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        FIELDS.put("Year", Gregorian::yearOf);
        FIELDS.put("Month", Gregorian::monthOf);
        FIELDS.put("Day", Gregorian::dayOfMonth);
        FIELDS.put("Hour", day -> 0);
        FIELDS.put("DayOfYear", Gregorian::dayOfYear);
        FIELDS.put("DaysInMonth", Gregorian::daysInMonth);
    }

    private CalendarNames() {}

    static boolean isReserved(String name) {
        return DATES.contains(dateOf(name));
    }

    static DoubleSupplier read(String name, Today today, Period period) {
        String fieldName = name.substring(name.indexOf('.') + 1);
        IntToDoubleFunction field = FIELDS.get(fieldName);
        if (field == null) {
            throw new ExpressionException(
                    "a date has no field \"" + fieldName + "\".", Spelling.remedy(fieldName, "field", FIELDS.keySet()));
        }
        if (dateOf(name).equals("now")) {
            return () -> field.applyAsDouble(today.day());
        }
        double fixed = field.applyAsDouble(dateOf(name).equals("start") ? period.firstDay() : period.lastDay());
        return () -> fixed;
    }

    private static String dateOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('.'))).toLowerCase(Locale.ROOT);
    }
}
