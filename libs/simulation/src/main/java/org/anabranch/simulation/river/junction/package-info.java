/** Where a river divides and joins: splitters, confluences, and the anabranches between them. */
@NullMarked
package org.anabranch.simulation.river.junction;

import org.jspecify.annotations.NullMarked;
