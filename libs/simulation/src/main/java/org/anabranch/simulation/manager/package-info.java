/** The environmental flow managers, whose prioritisation is the second step of a day. */
@NullMarked
package org.anabranch.simulation.manager;

import org.jspecify.annotations.NullMarked;
