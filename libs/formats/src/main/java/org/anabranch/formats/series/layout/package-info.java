/** Knows each agency's files by the rows above their first day. Each has a class of its own, listed in {@link Layouts}. */
@NullMarked
package org.anabranch.formats.series.layout;

import org.jspecify.annotations.NullMarked;
