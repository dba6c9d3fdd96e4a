/**
 * The three small things that pass between the steps of a day. They are plain data, laid out by the model, so that they
 * can travel in a message. Nothing else passes between the steps.
 */
@NullMarked
package org.anabranch.simulation.exchange;

import org.jspecify.annotations.NullMarked;
