/**
 * The lists of rules-based ordering: orders, constraints and constraint factors, each by the day of delivery. What an
 * element does to them is with that element, in the {@code river} package.
 */
@NullMarked
package org.anabranch.simulation.ordering;

import org.jspecify.annotations.NullMarked;
