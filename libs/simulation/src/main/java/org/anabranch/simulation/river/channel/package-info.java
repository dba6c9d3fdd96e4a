/** Points at which a river gains or loses water, or is measured. */
@NullMarked
package org.anabranch.simulation.river.channel;

import org.jspecify.annotations.NullMarked;
