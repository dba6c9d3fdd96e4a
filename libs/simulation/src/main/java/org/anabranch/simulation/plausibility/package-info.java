/** Looks over a valid model for what is legal, but almost surely a slip. It only warns, and changes no number. */
@NullMarked
package org.anabranch.simulation.plausibility;

import org.jspecify.annotations.NullMarked;
