package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;

/** A rate in ML/d: either a {@link Quantity}, or {@link Rows} of water level against rate. */
public interface Rating {

    Place at();
}
