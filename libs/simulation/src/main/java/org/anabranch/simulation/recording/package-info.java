/** The named outputs of a run. */
@NullMarked
package org.anabranch.simulation.recording;

import org.jspecify.annotations.NullMarked;
