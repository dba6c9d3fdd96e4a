/** How each season of an action turned out, and why. */
@NullMarked
package org.anabranch.simulation.verdict;

import org.jspecify.annotations.NullMarked;
