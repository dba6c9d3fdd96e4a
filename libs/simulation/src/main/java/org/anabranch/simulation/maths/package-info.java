/** Tables, tolerant comparisons, sharing and root finding. Nothing here knows about rivers. */
@NullMarked
package org.anabranch.simulation.maths;

import org.jspecify.annotations.NullMarked;
