package org.anabranch.simulation.recording;

/** An output that a model offers. It is standard if it is recorded when nothing is asked for by name. */
public record RecorderName(String path, Unit unit, boolean standard) {}
