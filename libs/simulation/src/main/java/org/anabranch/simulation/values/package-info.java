/** Turns the quantities of a model (constants, series, patterns and expressions) into numbers for a day. */
@NullMarked
package org.anabranch.simulation.values;

import org.jspecify.annotations.NullMarked;
