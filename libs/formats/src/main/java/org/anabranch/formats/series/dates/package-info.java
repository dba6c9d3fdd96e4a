/** Finds the dates of a table, and reads them. */
@NullMarked
package org.anabranch.formats.series.dates;

import org.jspecify.annotations.NullMarked;
