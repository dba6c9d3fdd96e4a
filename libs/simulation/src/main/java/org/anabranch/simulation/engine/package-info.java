/**
 * Where the parts meet: compiling a model, and the three steps of a day. Start with
 * {@link org.anabranch.simulation.engine.Model} and {@link org.anabranch.simulation.engine.Simulation}.
 */
@NullMarked
package org.anabranch.simulation.engine;

import org.jspecify.annotations.NullMarked;
