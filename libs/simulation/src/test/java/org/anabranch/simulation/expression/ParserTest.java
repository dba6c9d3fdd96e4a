package org.anabranch.simulation.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Statistic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
    private static final Names X_IS_THREE = new Names() {
        @Override
        public DoubleSupplier number(String name) {
            return () -> 3;
        }

        @Override
        public boolean isSet(String name) {
            return false;
        }

        @Override
        public DoubleSupplier statisticOfSet(String name, Statistic statistic) {
            throw new UnsupportedOperationException();
        }

        @Override
        public DoubleUnaryOperator table(String name) {
            return x -> 10 * x;
        }

        @Override
        public DoubleBinaryOperator twoWayTable(String name) {
            return (x, y) -> 10 * x + y;
        }
    };

    private static double evaluate(String text) {
        return Evaluator.of(Parser.parse(text), X_IS_THREE).getAsDouble();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * $x                           | 7
            10 - 4 - 3                           | 3
            24 / 4 / 2                           | 3
            -2 ^ 2                               | -4
            2 ** 3 ^ 2                           | 512
            2 ^ -1 + .5 + 1e2                    | 101
            1 /* a note */ + 1                   | 2
            $x >= 3 AND $x <> 4                  | 1
            true or true and false               | 1
            NOT $x = 4                           | 1
            0.1 + 0.2 = 0.3                      | 0
            0.1 + 0.2 ~= 0.3                     | 1
            0.1 + 0.2 ~> 0.3                     | 0
            0.1 + 0.2 ~<= 0.3                    | 1
            If($x = 3, 5, 1 / 0)                 | 5
            false AND 0 / 0 > 1                  | 0
            MOD(-1, 12) + mod(7, 4)              | 14
            ROUND(2.5) + INT(-0.5)               | 2
            P1(0) + P1(2) + N1(-2)               | 2
            ln(exp(2)) + LOG10(1000) + SQRT(16) + ABS(-1) | 10
            cos(PI()) + arctan(0)                | -1
            MIN(4, $x, 9) + MAX(1, 2)            | 5
            AVERAGE(1, 2, 6) + SUM(1, 2) + COUNT(7, 7) | 8
            MEDIAN(9, 1, 4, 2) + STDEV(1, 3, 5)  | 5
            LOOKUP($t, 2) + LOOKUP($t, 2, 1)     | 41
            """)
    void evaluates(String text, double expected) {
        assertThat(evaluate(text)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0/0 > 1",
                "if(ln(-1), 1, 2)",
                "MAX(1, sqrt(-1))",
                "NOT (0/0)",
                "true AND 0/0",
                "MEDIAN(1, 2, 0/0)"
            })
    void notANumberIsNeverHidden(String text) {
        assertThat(evaluate(text)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 +                  | ends too soon
            (1 + 2               | ends too soon
            1 2                  | unexpected "2" at character 3
            $x == 3              | unexpected "="
            1 < $x < 5           | cannot be chained
            inflow               | not a number or an expression
            exec(1)              | no built-in function "exec"
            IF(1, 2)             | has 2 arguments
            LOOKUP(1, 2)         | does not start with a table
            1 /* open            | never closed
            System.exit(1)       | unexpected "."
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> evaluate(text))
                .isInstanceOf(ExpressionException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "NOT ", "1+", "2^", "abs("})
    void refusesEndlessDepthWithoutRunningOutOfStack(String repeated) {
        assertThatThrownBy(() -> Parser.parse(repeated.repeat(100_000) + "1")).hasMessageContaining("deep");
    }
}
