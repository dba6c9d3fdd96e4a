/** What all the elements of a river share. Each kind has a package below this one, with its ordering, flow, owners and checks. */
@NullMarked
package org.anabranch.simulation.river;

import org.jspecify.annotations.NullMarked;
