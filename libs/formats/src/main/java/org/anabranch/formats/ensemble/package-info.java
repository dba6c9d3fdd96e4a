/** Many variants of one model, run side by side. */
@NullMarked
package org.anabranch.formats.ensemble;

import org.jspecify.annotations.NullMarked;
