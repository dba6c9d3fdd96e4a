/** The elements of a river. Each class holds all that its type does in the constraint, order and flow passes. */
@NullMarked
package org.anabranch.simulation.river;

import org.jspecify.annotations.NullMarked;
