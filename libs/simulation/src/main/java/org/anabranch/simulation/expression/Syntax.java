package org.anabranch.simulation.expression;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A parsed expression. */
public sealed interface Syntax {

    /** A number as written. */
    record Literal(double value) implements Syntax {}

    /** A {@code $name}, without its dollar sign. */
    record Name(String name) implements Syntax {}

    /** An operator or built-in function, with its arguments. */
    record Call(Operation operation, List<Syntax> arguments, int depth) implements Syntax {}

    /** How many operations deep the tree is. */
    default int depth() {
        return 0;
    }

    /** Every name that it reads, in the order of first use. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        if (this instanceof Name name) {
            names.add(name.name());
        } else if (this instanceof Call call) {
            call.arguments().forEach(argument -> names.addAll(argument.names()));
        }
        return names;
    }
}
