/** Lengths of river: lags, routing and lateral fluxes. */
@NullMarked
package org.anabranch.simulation.river.reach;

import org.jspecify.annotations.NullMarked;
