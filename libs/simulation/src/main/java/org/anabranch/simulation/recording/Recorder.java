package org.anabranch.simulation.recording;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** An output of one run. It gets its value for the day at a stage, and so always has it by the close. */
public record Recorder(RecorderName name, DoubleSupplier value, Stage stage, Progress progress) {
    /** A way to tell whether it has today's value yet. Ask before the run starts. */
    public BooleanSupplier watch() {
        return progress.watch(stage);
    }
}
