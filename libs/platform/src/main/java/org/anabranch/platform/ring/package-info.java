/** The workers' side of the ring that carries each day round the services. */
@NullMarked
package org.anabranch.platform.ring;

import org.jspecify.annotations.NullMarked;
