package org.anabranch.simulation.recording;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** How far through today one element has come. It need be kept up only if a variable watches it. */
public final class Progress {
    private Stage reached = Stage.NOT_STARTED;
    private final Set<Stage> watched = EnumSet.noneOf(Stage.class);

    public void reach(Stage stage) {
        reached = stage;
    }

    public boolean isWatched() {
        return !watched.isEmpty();
    }

    public boolean isWatched(Stage stage) {
        return watched.contains(stage);
    }

    /** A way to tell whether a stage has been reached. */
    BooleanSupplier watch(Stage stage) {
        watched.add(stage);
        return () -> reached.compareTo(stage) >= 0;
    }
}
