package org.anabranch.simulation.state;

/** A snapshot is not of the shape that a run has. */
public final class Misfit extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String key;

    Misfit(String key) {
        super("The snapshot is of another model: it differs at " + key);
        this.key = key;
    }

    public String key() {
        return key;
    }
}
