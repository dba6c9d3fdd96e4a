package org.anabranch.simulation.river.reach;

import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.ordering.Transit;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.time.Today;
import org.jspecify.annotations.Nullable;

/**
 * How far routing departs from the order time. Ordering takes a release to arrive whole on one day, but routing spreads it
 * over many. A storage below must know of the difference, or it would order the same water again.
 */
final class Lateness {
    private final @Nullable Divisions divisions;
    /** What they would hold at a steady outflow. */
    private final DoubleUnaryOperator heldAt;

    private final Link outlet;
    private final Today today;
    /** The parts of the order time that are spent in the lag and in the divisions. */
    private final int lag;

    private final int days;
    /** What came with the water that is in the lag, by the day on which it entered. */
    private final DayRing lateAbove;

    private final DayRing strayedAbove;
    /** The days over which the usual flow follows the expected one. Any fewer, and a weir below would chase it. */
    private final int memory;

    /** Not a number until the first day that is routed. */
    private double usualFlow = Double.NaN;
    /** What the divisions hold that was expected to come, in ML. */
    private double expectedWater;

    /** {@code divisions} is null for a reach that only lags. */
    Lateness(int lag, @Nullable Divisions divisions, DoubleUnaryOperator heldAt, int days, Link outlet, Today today) {
        this.lag = lag;
        lateAbove = new DayRing(lag + 1);
        strayedAbove = new DayRing(lag + 1);
        this.divisions = divisions;
        this.heldAt = heldAt;
        this.days = days;
        this.outlet = outlet;
        this.today = today;
        memory = 2 * days + 4;
    }

    /** Adds this reach's part to what the outlet has from those above, once today's flow has been routed. */
    void closeDay() {
        Transit transit = outlet.transit();
        lateAbove.set(today.day(), transit.late());
        strayedAbove.set(today.day(), transit.strayed());
        transit.setRouted(lateAbove.get(today.day() - lag), strayedAbove.get(today.day() - lag));
        if (divisions != null) {
            addRouting(divisions, transit);
        }
    }

    private void addRouting(Divisions routing, Transit transit) {
        int entering = today.day() + days;
        double expected = 0;
        for (int day = today.day() + 1; day <= entering; day++) {
            expected += transit.coming(day);
        }
        usualFlow = Double.isNaN(usualFlow) ? expected / Math.max(1, days) : usualFlow;
        usualFlow += (transit.coming(entering) - usualFlow) / memory;
        // What a steady flow keeps in the channel, beyond its order time's worth, is never coming.
        double kept = heldAt.applyAsDouble(usualFlow) - days * usualFlow;
        double held = routing.liveVolume();

        double water = held + outlet.flow();
        expectedWater = Bounds.between(0, water, expectedWater + transit.coming(entering) + transit.strayed());
        double leaving = water > 0 ? expectedWater * (outlet.flow() / water) : 0;
        expectedWater -= leaving;
        transit.setRouted(transit.late() + held - kept - expected, leaving - transit.coming(today.day()));
    }

    void persist(State state) {
        lateAbove.persist(state, "lateAbove");
        strayedAbove.persist(state, "strayedAbove");
        usualFlow = state.number("usualFlow", usualFlow);
        expectedWater = state.number("expectedWater", expectedWater);
    }
}
