/** Resource assessment, which is the first step of a day, and the paying for orders. */
@NullMarked
package org.anabranch.simulation.accounts;

import org.jspecify.annotations.NullMarked;
