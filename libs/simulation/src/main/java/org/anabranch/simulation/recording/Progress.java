package org.anabranch.simulation.recording;

/** How far through today one element has come. */
public final class Progress {
    private Stage reached = Stage.NOT_STARTED;

    public void reach(Stage stage) {
        reached = stage;
    }

    boolean hasReached(Stage stage) {
        return reached.compareTo(stage) >= 0;
    }
}
