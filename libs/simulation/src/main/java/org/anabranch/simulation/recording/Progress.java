package org.anabranch.simulation.recording;

import java.util.function.BooleanSupplier;

/** How far through today one element has come. It need be kept up only if a variable watches it. */
public final class Progress {
    private Stage reached = Stage.NOT_STARTED;
    private boolean watched;

    public void reach(Stage stage) {
        reached = stage;
    }

    public boolean isWatched() {
        return watched;
    }

    /** A way to tell whether a stage has been reached. */
    BooleanSupplier watch(Stage stage) {
        watched = true;
        return () -> reached.compareTo(stage) >= 0;
    }
}
