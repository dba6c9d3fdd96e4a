/** Finds the unit that a file states, and brings its numbers to the units of the model. */
@NullMarked
package org.anabranch.formats.series.units;

import org.jspecify.annotations.NullMarked;
