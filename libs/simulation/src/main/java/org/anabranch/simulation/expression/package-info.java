/**
 * Expressions in the syntax of eWater Source's function editor. They can compute a number and nothing else: there are
 * no loops, no assignments and no way to reach anything but the names that the model defines.
 */
@NullMarked
package org.anabranch.simulation.expression;

import org.jspecify.annotations.NullMarked;
