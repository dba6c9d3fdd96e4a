package org.anabranch.simulation.expression;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Statistic;

/** Turns a parsed expression into something that can be evaluated again and again without allocating. */
public final class Evaluator {
    private final Names names;

    private Evaluator(Names names) {
        this.names = names;
    }

    /** Binds an expression to its names, or throws an {@link ExpressionException}. The result is for one thread. */
    public static DoubleSupplier of(Syntax syntax, Names names) {
        return new Evaluator(names).bind(syntax);
    }

    private DoubleSupplier bind(Syntax syntax) {
        if (syntax instanceof Syntax.Call call) {
            return bindCall(call.operation(), call.arguments());
        }
        if (syntax instanceof Syntax.Name name) {
            return names.number(name.name());
        }
        double value = ((Syntax.Literal) syntax).value();
        return () -> value;
    }

    private DoubleSupplier bindCall(Operation operation, List<Syntax> arguments) {
        Statistic statistic = operation.statistic();
        if (statistic != null) {
            return reduction(statistic, arguments);
        }
        return switch (operation) {
            case PI -> () -> Math.PI;
            case LOOKUP -> lookup(arguments);
            case IF -> choice(bind(arguments.get(0)), bind(arguments.get(1)), bind(arguments.get(2)));
            case AND -> choice(bind(arguments.get(0)), truthOf(bind(arguments.get(1))), () -> 0);
            case OR -> choice(bind(arguments.get(0)), () -> 1, truthOf(bind(arguments.get(1))));
            default -> arithmetic(operation, arguments);
        };
    }

    private DoubleSupplier arithmetic(Operation operation, List<Syntax> arguments) {
        DoubleSupplier first = bind(arguments.get(0));
        if (arguments.size() == 1) {
            return () -> operation.apply(first.getAsDouble());
        }
        DoubleSupplier second = bind(arguments.get(1));
        return () -> operation.apply(first.getAsDouble(), second.getAsDouble());
    }

    /** Only the branch that is chosen is evaluated, so a test can guard a division. */
    private static DoubleSupplier choice(DoubleSupplier test, DoubleSupplier ifTrue, DoubleSupplier ifFalse) {
        return () -> {
            double result = test.getAsDouble();
            return Double.isNaN(result) ? result : (result != 0 ? ifTrue : ifFalse).getAsDouble();
        };
    }

    private static DoubleSupplier truthOf(DoubleSupplier operand) {
        return () -> {
            double value = operand.getAsDouble();
            return Operation.truth(value != 0, value, 0);
        };
    }

    private DoubleSupplier lookup(List<Syntax> arguments) {
        if (!(arguments.get(0) instanceof Syntax.Name name)) {
            throw new ExpressionException("LOOKUP does not start with a table.", "Write LOOKUP($table, value).");
        }
        DoubleSupplier x = bind(arguments.get(1));
        if (arguments.size() == 2) {
            DoubleUnaryOperator table = names.table(name.name());
            return () -> table.applyAsDouble(x.getAsDouble());
        }
        DoubleSupplier y = bind(arguments.get(2));
        DoubleBinaryOperator table = names.twoWayTable(name.name());
        return () -> table.applyAsDouble(x.getAsDouble(), y.getAsDouble());
    }

    private DoubleSupplier reduction(Statistic statistic, List<Syntax> arguments) {
        if (arguments.size() == 1 && arguments.get(0) instanceof Syntax.Name name && names.isSet(name.name())) {
            return names.statisticOfSet(name.name(), statistic);
        }
        DoubleSupplier[] operands = arguments.stream().map(this::bind).toArray(DoubleSupplier[]::new);
        double[] values = new double[operands.length];
        return () -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = operands[i].getAsDouble();
            }
            return statistic.of(values, values.length);
        };
    }
}
