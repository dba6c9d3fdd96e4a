/** The lists of rules-based ordering, each by the day of delivery: orders, constraints, and water in transit. What an element does to them is with that element, in the {@code river} package. */
@NullMarked
package org.anabranch.simulation.ordering;

import org.jspecify.annotations.NullMarked;
