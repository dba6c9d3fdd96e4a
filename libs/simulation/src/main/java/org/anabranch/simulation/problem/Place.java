package org.anabranch.simulation.problem;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A position in a model: a file, a line, and the keys that lead there. Every member of an ensemble has one for each of
 * its values, so it is kept small.
 */
public final class Place {
    private final String file;
    private final int line;
    private final @Nullable Place parent;
    private final String key;
    private Map<String, Place> children = Map.of();

    private Place(String file, int line, @Nullable Place parent, String key) {
        this.file = file;
        this.line = line;
        this.parent = parent;
        this.key = key;
    }

    /** A line of a file, counted from 1, or the file as a whole if the line is 0. */
    public static Place of(String file, int line) {
        return new Place(file, line, null, "");
    }

    /** Notes where a key or list item below this place was written. */
    public Place addKey(String name, String keyFile, int keyLine) {
        if (children.isEmpty()) {
            children = new HashMap<>(2);
        }
        Place child = new Place(keyFile, keyLine, this, name);
        children.put(name, child);
        return child;
    }

    /** The place of a key below this one. A key that was left out has the line of its parent. */
    public Place key(String name) {
        Place child = children.get(name);
        return child != null ? child : new Place(file, line, this, name);
    }

    /** The place of a list item, by its index from 0. Paths count items from 1, as people do. */
    public Place item(int index) {
        return key(String.valueOf(index + 1));
    }

    public String file() {
        return file;
    }

    public int line() {
        return line;
    }

    public String path() {
        String above = parent == null ? "" : parent.path();
        return above.isEmpty() ? key : above + "." + key;
    }

    /** The key that it stands under. */
    public String lastKey() {
        return key.substring(key.lastIndexOf('.') + 1);
    }
}
