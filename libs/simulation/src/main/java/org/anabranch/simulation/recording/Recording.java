package org.anabranch.simulation.recording;

import java.util.function.DoubleSupplier;

/** Reads a fixed list of recorders from one run. */
public final class Recording {
    private final DoubleSupplier[] recorders;
    private final double[] values;

    public Recording(DoubleSupplier[] recorders) {
        this.recorders = recorders.clone();
        this.values = new double[recorders.length];
    }

    /** The values at the close of the latest day, in an array that the next call will write over. */
    public double[] read() {
        for (int i = 0; i < values.length; i++) {
            // Adding zero turns -0.0 into 0.0.
            values[i] = recorders[i].getAsDouble() + 0.0;
        }
        return values;
    }
}
