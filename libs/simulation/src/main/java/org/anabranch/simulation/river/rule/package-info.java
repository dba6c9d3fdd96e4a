/** Points that change orders or owners, but not the flow. */
@NullMarked
package org.anabranch.simulation.river.rule;

import org.jspecify.annotations.NullMarked;
