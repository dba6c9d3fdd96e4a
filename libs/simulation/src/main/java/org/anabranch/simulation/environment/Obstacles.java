package org.anabranch.simulation.environment;

import java.util.stream.Stream;
import org.anabranch.simulation.ordering.Link;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.verdict.Cause;
import org.anabranch.simulation.verdict.Reason;

/** What stood in the way of an action's water, for each day from its ordering to its arrival. */
final class Obstacles {
    private final Link inlet;

    private final Cause[] whenOrdered;
    private final Cause onArrival = new Cause();

    Obstacles(ActionSite site) {
        inlet = site.inlet();

        whenOrdered =
                Stream.generate(Cause::new).limit(inlet.period().min() + 1).toArray(Cause[]::new);
    }

    /** A manager's refusal or an account's cut, if the order for a day met with either. */
    Cause whenOrdered(int day) {
        return whenOrdered[Math.floorMod(day, whenOrdered.length)];
    }

    /** Why so many ML of today's flow did not come. The next call writes over the answer. */
    Cause whyShort(int today, double lacking) {
        Cause earlier = whenOrdered(today);
        if (!earlier.isNone()) {
            return onArrival.copy(earlier);
        }
        int limit = inlet.cutBy(today);
        return onArrival.set(limit == 0 ? Reason.LOST_ON_THE_WAY : Reason.CONSTRAINED, limit, lacking);
    }

    void persist(State state) {
        for (int i = 0; i < whenOrdered.length; i++) {
            whenOrdered[i].persist(state, "obstacles/" + i);
        }
    }
}
