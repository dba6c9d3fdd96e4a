/** Saving and restoring a run exactly. */
@NullMarked
package org.anabranch.simulation.state;

import org.jspecify.annotations.NullMarked;
