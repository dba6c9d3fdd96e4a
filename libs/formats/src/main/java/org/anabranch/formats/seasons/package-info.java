/** The verdict on each season, read from its recorders and put as a table and in words. */
@NullMarked
package org.anabranch.formats.seasons;

import org.jspecify.annotations.NullMarked;
