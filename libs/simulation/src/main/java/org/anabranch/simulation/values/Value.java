package org.anabranch.simulation.values;

/** A quantity, ready to be read. */
@FunctionalInterface
public interface Value {
    Value ZERO = constant(0);
    Value UNLIMITED = constant(Double.POSITIVE_INFINITY);

    /** Its value on a day, as far as that is known today. An expression gives today's value whatever the day. */
    double on(int day);

    /** Whether it is true on a day, which is to say not zero. */
    default boolean holdsOn(int day) {
        return on(day) != 0;
    }

    static Value constant(double value) {
        return day -> value;
    }
}
