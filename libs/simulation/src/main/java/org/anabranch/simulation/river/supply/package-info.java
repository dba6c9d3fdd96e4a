/** Taking water: supply points, the water users that they serve, and off-allocation. */
@NullMarked
package org.anabranch.simulation.river.supply;

import org.jspecify.annotations.NullMarked;
