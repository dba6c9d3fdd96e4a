package org.anabranch.simulation.river;

import org.anabranch.simulation.ordering.Grants;
import org.anabranch.simulation.ownership.Parts;

/** An element that can be granted off-allocation water. */
public interface OffAllocationHolder {

    /** What it has been granted for each day, without any over-order. */
    Grants grants();

    /** What it would take on a day, whatever it has been granted so far. */
    double offAllocationWanted(int day);

    /** The shares in which owners hold its request for a day. */
    Parts offAllocationOwners(int day);

    /** The proportion on top of a grant that must be sent for it to arrive. */
    default double overOrder(int day) {
        return 0;
    }

    /** Of the grants that were due today. */
    default double proportionOfGrantTaken() {
        return 1;
    }
}
