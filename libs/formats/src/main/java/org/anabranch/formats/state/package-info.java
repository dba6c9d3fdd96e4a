/** The file that holds a saved state. */
@NullMarked
package org.anabranch.formats.state;

import org.jspecify.annotations.NullMarked;
