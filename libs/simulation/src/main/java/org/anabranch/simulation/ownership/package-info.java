/**
 * Whose water is whose. The river's totals are worked out first, and then divided among owners, who borrow from one
 * another when their own part falls short. A model without ownership has one owner with no name.
 */
@NullMarked
package org.anabranch.simulation.ownership;

import org.jspecify.annotations.NullMarked;
