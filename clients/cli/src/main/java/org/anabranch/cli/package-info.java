/** The {@code anabranch} command. */
@NullMarked
package org.anabranch.cli;

import org.jspecify.annotations.NullMarked;
