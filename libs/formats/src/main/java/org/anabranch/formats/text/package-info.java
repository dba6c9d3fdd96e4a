/** Decoding text, and reading and writing the numbers and dates in it. */
@NullMarked
package org.anabranch.formats.text;

import org.jspecify.annotations.NullMarked;
