package org.anabranch.simulation.river.reach;

import java.util.Arrays;
import org.anabranch.simulation.maths.Bounds;
import org.anabranch.simulation.maths.Roots;
import org.anabranch.simulation.model.ReachDefinition;
import org.anabranch.simulation.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Storage routing. Each division in turn finds the outflow at which what it holds, for the index flow
 * {@code x * inflow + (1 - x) * outflow}, is what is left to it. Nothing flows out at or below dead storage.
 */
final class Divisions {
    private final ChannelStorage curve;
    private final LateralFluxes fluxes;
    private final double x;
    private final double deadVolume;
    final double[] volumes;
    /** For each division today: its index flow, its net loss and its outflow. */
    final double[] indexFlows;

    final double[] losses;
    final double[] outflows;
    private final Roots roots = new Roots(this::excess);
    private double inflow;
    private double water;
    private double netLost;
    private double lost;
    private double gained;

    Divisions(
            ReachDefinition.@Nullable Routing routing, ChannelStorage curve, LateralFluxes fluxes, double initialFlow) {
        this.curve = curve;
        this.fluxes = fluxes;
        x = routing == null ? 0 : routing.x();
        volumes = new double[routing == null ? 1 : routing.divisions()];
        indexFlows = new double[volumes.length];
        losses = new double[volumes.length];
        outflows = new double[volumes.length];
        deadVolume = routing == null ? 0 : routing.deadVolume() / volumes.length;
        Arrays.fill(volumes, initialFlow > 0 ? deadVolume + curve.volume(initialFlow) : 0);
    }

    /** Takes in a day's inflow and returns its outflow. */
    double route(double reachInflow) {
        netLost = 0;
        lost = 0;
        gained = 0;
        double flow = reachInflow;
        for (int i = 0; i < volumes.length; i++) {
            inflow = flow;
            water = volumes[i] + inflow;
            flow = outflow();
            double loss = Bounds.atMost(water - flow, netLoss(indexFlow(flow)));
            volumes[i] = Bounds.atLeast(0, water - flow - loss);
            indexFlows[i] = indexFlow(flow);
            losses[i] = loss;
            outflows[i] = flow;
            netLost += loss;
            lost += Bounds.atLeast(0, loss);
            gained += Bounds.atLeast(0, -loss);
        }
        return flow;
    }

    private double outflow() {
        double withNone = excess(0);
        if (withNone >= 0) {
            return 0;
        }
        double most = fluxes.any() ? water + fluxes.greatestGain() / volumes.length : water;
        double withMost = excess(most);
        return withMost <= 0 ? most : roots.between(0, withNone, most, withMost);
    }

    /** How much more water than there is it would take to give an outflow. */
    private double excess(double outflow) {
        double flow = indexFlow(outflow);
        return deadVolume + curve.volume(flow) + outflow + netLoss(flow) - water;
    }

    private double indexFlow(double outflow) {
        return x * inflow + (1 - x) * outflow;
    }

    /** One division's. */
    double netLoss(double flow) {
        return fluxes.any() ? fluxes.netLoss(flow) / volumes.length : 0;
    }

    /** What they hold above dead storage. */
    double liveVolume() {
        double total = 0;
        for (double volume : volumes) {
            total += Bounds.atLeast(0, volume - deadVolume);
        }
        return total;
    }

    double volume() {
        double total = 0;
        for (double volume : volumes) {
            total += volume;
        }
        return total;
    }

    double netLost() {
        return netLost;
    }

    double lost() {
        return lost;
    }

    double gained() {
        return gained;
    }

    void persist(State state) {
        state.numbers("divisions", volumes);
    }
}
