package org.anabranch.simulation.model;

import org.anabranch.simulation.problem.Place;

/** A value for a key that is named elsewhere, as YAML on one line. It is empty if the key is to be removed. */
public record Setting(Place at, String text) {}
