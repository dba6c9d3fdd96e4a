/** The shape of a river: which element flows to which. Every walk along it is made here. */
@NullMarked
package org.anabranch.simulation.network;

import org.jspecify.annotations.NullMarked;
