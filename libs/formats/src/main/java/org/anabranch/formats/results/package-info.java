/** Writes the results of a run. */
@NullMarked
package org.anabranch.formats.results;

import org.jspecify.annotations.NullMarked;
