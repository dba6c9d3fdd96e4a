package org.anabranch.simulation.recording;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** An output of one run. Its value may be read only while it is current, which it always is at the close of a day. */
public record Recorder(RecorderName name, DoubleSupplier value, BooleanSupplier current) {}
