package org.anabranch.simulation.values;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.anabranch.simulation.expression.Evaluator;
import org.anabranch.simulation.expression.ExpressionException;
import org.anabranch.simulation.expression.Names;
import org.anabranch.simulation.maths.Grid;
import org.anabranch.simulation.maths.Statistic;
import org.anabranch.simulation.maths.Table;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.VariableDefinition;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.time.TimeSeries;
import org.anabranch.simulation.time.Today;

/** One expression bound to a run. A result that is not a finite number stops the run. */
final class FormulaValue implements Value, Names {
    private final Quantity.Formula formula;
    private final Vocabulary vocabulary;
    private final Scope scope;
    private final Map<String, DoubleSupplier> inputs = new LinkedHashMap<>();
    private final DoubleSupplier result;

    /** Binds an expression. {@code given} holds names that mean something special in this one. */
    FormulaValue(Quantity.Formula formula, Vocabulary vocabulary, Scope scope, Map<String, DoubleSupplier> given) {
        this.formula = formula;
        this.vocabulary = vocabulary;
        this.scope = scope;
        formula.syntax().names().stream()
                .filter(given::containsKey)
                .forEach(name -> inputs.put("$" + name, requireNonNull(given.get(name))));
        DoubleSupplier bound = () -> 0;
        try {
            bound = Evaluator.of(formula.syntax(), this);
        } catch (ExpressionException e) {
            e.report(formula.at(), scope.problems());
        }
        result = bound;
    }

    @Override
    public double on(int day) {
        double value = result.getAsDouble();
        if (!Double.isFinite(value)) {
            throw failure(value);
        }
        return value;
    }

    private RunException failure(double value) {
        String with = inputs.entrySet().stream()
                .map(input -> input.getKey() + " = "
                        + Spelling.number(input.getValue().getAsDouble()))
                .collect(Collectors.joining(", "));
        return new RunException(
                formula.at(),
                scope.today().date(),
                "the expression \"" + formula.text().strip() + "\" gave " + value
                        + (with.isEmpty() ? "" : ", with " + with) + ".",
                "Guard against division by zero, and roots or logarithms of negatives, as in if($x > 0, 1 / $x, 0).");
    }

    @Override
    public DoubleSupplier number(String name) {
        return inputs.computeIfAbsent("$" + name, unused -> resolve(name));
    }

    private DoubleSupplier resolve(String name) {
        Today today = scope.today();
        TimeSeries series = vocabulary.inputs.series().get(name);
        VariableDefinition variable = vocabulary.variables.get(name);
        if (CalendarNames.isReserved(name)) {
            return CalendarNames.read(name, today, vocabulary.period());
        } else if (series != null) {
            return () -> series.on(today.day());
        } else if (vocabulary.functions.containsKey(name)) {
            return scope.function(name);
        } else if (isSet(name)) {
            report(
                    "$" + name + " holds many days.",
                    "Reduce it alone, as in AVERAGE($" + name + "), or give it a statistic.");
        } else if (variable != null) {
            return probe(variable, Objects.requireNonNullElse(variable.statistic(), Statistic.LAST));
        } else if (vocabulary.names().contains(name)) {
            report("$" + name + " is a table.", "Read it with LOOKUP($" + name + ", value).");
        } else {
            scope.problems().unknown(formula.at(), "series, function or variable", name, vocabulary.names());
        }
        return () -> 0;
    }

    @Override
    public boolean isSet(String name) {
        VariableDefinition variable = vocabulary.variables.get(name);
        return variable != null
                && variable.statistic() == null
                && variable.over() != null
                && variable.over().reach() > 1;
    }

    @Override
    public DoubleSupplier statisticOfSet(String name, Statistic statistic) {
        return inputs.computeIfAbsent(
                Spelling.keyword(statistic) + " of $" + name,
                unused -> probe(requireNonNull(vocabulary.variables.get(name)), statistic));
    }

    private DoubleSupplier probe(VariableDefinition variable, Statistic statistic) {
        return scope.read(new Probe(variable.recorder(), variable.over(), statistic));
    }

    @Override
    public DoubleUnaryOperator table(String name) {
        Table table = vocabulary.tables.get(name);
        if (table == null) {
            scope.problems().unknown(formula.at(), "table of two columns", name, vocabulary.tables.keySet());
            return x -> 0;
        }
        return table::at;
    }

    @Override
    public DoubleBinaryOperator twoWayTable(String name) {
        Grid table = vocabulary.twoWayTables.get(name);
        if (table == null) {
            scope.problems().unknown(formula.at(), "two-way table", name, vocabulary.twoWayTables.keySet());
            return (x, y) -> 0;
        }
        return table::at;
    }

    private void report(String cause, String remedy) {
        scope.problems().error(formula.at(), cause, remedy);
    }
}
