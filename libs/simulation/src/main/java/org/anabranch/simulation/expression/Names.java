package org.anabranch.simulation.expression;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Statistic;

/** What the names in an expression stand for. Each method reports a name that is unknown or of the wrong kind. */
public interface Names {

    DoubleSupplier number(String name);

    /** Whether the name is a variable over several days that has no statistic of its own. */
    boolean isSet(String name);

    DoubleSupplier statisticOfSet(String name, Statistic statistic);

    DoubleUnaryOperator table(String name);

    DoubleBinaryOperator twoWayTable(String name);
}
