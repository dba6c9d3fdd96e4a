/** Dams and weirs: the level pool, what it can release, what it orders, and whose water it holds. */
@NullMarked
package org.anabranch.simulation.river.storage;

import org.jspecify.annotations.NullMarked;
