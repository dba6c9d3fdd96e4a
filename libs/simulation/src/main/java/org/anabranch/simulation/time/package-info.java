/** Days, seasons and daily data. A day is an {@code int}: the count of days since 1970-01-01. */
@NullMarked
package org.anabranch.simulation.time;

import org.jspecify.annotations.NullMarked;
