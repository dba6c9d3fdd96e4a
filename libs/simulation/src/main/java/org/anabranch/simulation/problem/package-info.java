/** Where something stands in a model file, and what is wrong with it. */
@NullMarked
package org.anabranch.simulation.problem;

import org.jspecify.annotations.NullMarked;
