package org.anabranch.simulation.maths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FlowTableTest {

    @Test
    void aConstantLossNeverExceedsTheFlow() {
        FlowTable table = new FlowTable(new double[] {0, 1000}, new double[] {50, 50});
        assertThat(table.takenFrom(20)).isEqualTo(20);
        assertThat(table.takenFrom(5000)).isEqualTo(50);
        assertThat(table.flowThatLeaves(10)).isCloseTo(60, within(1e-9));
        assertThat(table.flowThatLeaves(0)).isZero();
    }

    @Test
    void aTableThatStartsAboveZeroRunsFromTheOrigin() {
        assertThat(new FlowTable(new double[] {100}, new double[] {10}).takenFrom(30))
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void theLeastFlowIsFoundWhenSeveralLeaveTheSame() {
        // What is left rises to 100, falls to 50, then rises again.
        FlowTable table = new FlowTable(new double[] {0, 100, 200, 300}, new double[] {0, 0, 150, 150});
        assertThat(table.flowThatLeaves(80)).isCloseTo(80, within(1e-9));
        assertThat(table.flowThatLeaves(120)).isCloseTo(270, within(1e-9));
    }

    @Test
    void whenNoFlowIsEnoughTheLeastThatGivesTheMostIsFound() {
        assertThat(new FlowTable(new double[] {0, 100.1, 200.3}, new double[] {0, 0, 100.2}).flowThatLeaves(150))
                .isEqualTo(100.1);
        assertThat(new FlowTable(new double[] {0, 100, 200}, new double[] {0, 40, 40}).flowThatYields(90))
                .isEqualTo(100);
        assertThat(new FlowTable(new double[] {0, 100}, new double[] {0, 100}).flowThatLeaves(5))
                .isZero();
    }
}
