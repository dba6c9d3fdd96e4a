/** The whole service in one process. */
@NullMarked
package org.anabranch.standalone;

import org.jspecify.annotations.NullMarked;
