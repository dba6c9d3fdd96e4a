/**
 * The environmental flow node. An action lives on two timelines: it plans and orders for a day of delivery that lies one
 * order time ahead, and it judges the flow that arrives today.
 */
@NullMarked
package org.anabranch.simulation.environment;

import org.jspecify.annotations.NullMarked;
