/** Reads daily series from data files. */
@NullMarked
package org.anabranch.formats.series;

import org.jspecify.annotations.NullMarked;
