package org.anabranch.simulation.environment;

import java.util.Objects;
import java.util.stream.IntStream;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.SpellDefinition;
import org.anabranch.simulation.problem.Problems;
import org.jspecify.annotations.Nullable;

/** The rise to a spell's target, or the fall from it. Days are counted from 1, and flows are in ML/d. */
final class Ramp {
    /** No ramp lasts longer than this many days, however slow its rate. */
    private static final int LONGEST = 3660;

    private enum Method {
        DAYS,
        RATE,
        PERCENT
    }

    private final Method method;
    private final int days;
    private final double step;

    /** The flow below which a fall does not go. */
    private final double floor;

    /** The proportion of a flow that is left after each number of days at the percentage. */
    private final double[] left;

    Ramp(SpellDefinition.@Nullable Slope slope, Problems problems) {
        Integer givenDays = slope == null ? null : slope.days();
        Double rate = slope == null ? null : slope.rate();
        Double percent = slope == null ? null : slope.percent();
        days = Objects.requireNonNullElse(givenDays, 0);
        floor = slope == null ? 0 : Objects.requireNonNullElse(slope.to(), 0.0);
        if (rate != null) {
            method = Method.RATE;
            step = rate;
        } else {
            method = percent == null ? Method.DAYS : Method.PERCENT;
            step = percent == null ? 0 : percent / 100;
        }
        left = IntStream.rangeClosed(0, method == Method.PERCENT ? days : 0)
                .mapToDouble(day -> StrictMath.pow(1 - step, day))
                .toArray();
        if (slope != null && (rate == null ? givenDays == null : givenDays != null || percent != null)) {
            problems.error(
                    slope.at(),
                    "this is not one of the three methods.",
                    "Write {days: 3}, {rate: 200} or {percent: 20, days: 3}.");
        }
    }

    private double leftAfter(int day) {
        return day >= 0 && day < left.length ? left[day] : StrictMath.pow(1 - step, day);
    }

    int riseDays(double from, double target) {
        return length(target - from);
    }

    int fallDays(double from) {
        return length(from - floor);
    }

    private int length(double height) {
        if (!Tolerance.exceeds(height, 0)) {
            return 0;
        }
        return method == Method.RATE ? Tolerance.roundHalfUp(Math.min(LONGEST, height / step)) : days;
    }

    double rise(int day, double from, double target) {
        return switch (method) {
            case DAYS -> from + (target - from) * day / days;
            case RATE -> Math.min(target, from + step * day);
            case PERCENT -> target * leftAfter(days - day + 1);
        };
    }

    double fall(int day, double from) {
        double flow = switch (method) {
            case DAYS -> from - (from - floor) * day / days;
            case RATE -> from - step * day;
            case PERCENT -> from * leftAfter(day);
        };
        return Math.max(floor, flow);
    }

    /** The volume of a rise, from one of its days to its end. */
    double riseVolume(int firstDay, double from, double target) {
        double volume = 0;
        for (int day = Math.max(1, firstDay); day <= riseDays(from, target); day++) {
            volume += rise(day, from, target);
        }
        return volume;
    }

    double fallVolume(int firstDay, double from) {
        double volume = 0;
        for (int day = Math.max(1, firstDay); day <= fallDays(from); day++) {
            volume += fall(day, from);
        }
        return volume;
    }
}
