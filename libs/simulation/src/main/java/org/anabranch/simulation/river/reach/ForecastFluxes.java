package org.anabranch.simulation.river.reach;

import org.anabranch.simulation.maths.Roots;
import org.anabranch.simulation.maths.Tolerance;
import org.anabranch.simulation.model.ReachDefinition;
import org.jspecify.annotations.Nullable;

/** What ordering expects a reach to do to a steady flow, by the fluxes that it allows for. Days are those of arrival. */
final class ForecastFluxes {
    private static final int MOST_TRIES = 50;

    private final LateralFluxes fluxes;
    private final int daysInReach;
    private final int divisions;
    private final double x;
    private final Roots roots = new Roots(this::excess);

    /** Each division's index flow, for the outflow that was last asked about. */
    private final double[] indexFlows;

    private int arrival;
    private double inflow;

    ForecastFluxes(LateralFluxes fluxes, ReachDefinition.@Nullable Routing routing, int orderTime) {
        this.fluxes = fluxes;
        daysInReach = Math.max(1, orderTime);
        divisions = routing == null ? 1 : routing.divisions();
        x = routing == null ? 0 : routing.x();
        indexFlows = new double[divisions];
    }

    /** Goes up the divisions, each of which loses its share at its own index flow. */
    double inflowFor(int day, double outflow) {
        double flow = outflow;
        for (int division = 0; division < divisions; division++) {
            double out = flow;
            double guess = Double.NaN;
            for (int tries = x == 0 ? 1 : MOST_TRIES; tries > 0 && flow != guess; tries--) {
                guess = flow;
                indexFlows[division] = x * guess + (1 - x) * out;
                flow = out + netLoss(day, indexFlows[division]) / divisions;
            }
        }
        return flow;
    }

    /** What the divisions hold above dead storage, once an outflow has been steady for a while. */
    double heldAt(int day, double outflow, ChannelStorage curve) {
        if (!fluxes.anyForecast()) {
            return divisions * curve.volume(outflow);
        }
        inflowFor(day, outflow);
        double held = 0;
        for (double flow : indexFlows) {
            held += curve.volume(Math.max(0, flow));
        }
        return held;
    }

    /** The reverse of {@link #inflowFor}. */
    double outflowFrom(int day, double flow) {
        arrival = day;
        inflow = flow;
        double withNone = excess(0);
        if (withNone >= 0) {
            return 0;
        }
        double most = -withNone;
        double withMost = excess(most);
        for (int tries = MOST_TRIES; tries > 0 && Tolerance.exceeds(0, withMost); tries--) {
            most *= 2;
            withMost = excess(most);
        }
        return withMost <= 0 ? most : roots.between(0, withNone, most, withMost);
    }

    private double excess(double outflow) {
        return inflowFor(arrival, outflow) - inflow;
    }

    /** Fluxes are those of the whole reach, so each day that the water spends in it counts for an equal share. */
    private double netLoss(int day, double flow) {
        double loss = 0;
        for (int back = 0; back < daysInReach; back++) {
            loss += fluxes.forecastNetLoss(day - back, flow);
        }
        return loss / daysInReach;
    }
}
