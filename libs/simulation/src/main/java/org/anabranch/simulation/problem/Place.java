package org.anabranch.simulation.problem;

import java.util.HashMap;
import java.util.Map;

/** A position in a model: a file, a line, and the keys that lead there. */
public final class Place {
    private final String file;
    private final int line;
    private final String path;
    private final Map<String, Place> children = new HashMap<>();

    private Place(String file, int line, String path) {
        this.file = file;
        this.line = line;
        this.path = path;
    }

    /** A line of a file, counted from 1, or the file as a whole if the line is 0. */
    public static Place of(String file, int line) {
        return new Place(file, line, "");
    }

    /** Notes where a key or list item below this place was written. */
    public Place addKey(String key, String keyFile, int keyLine) {
        Place child = new Place(keyFile, keyLine, pathOf(key));
        children.put(key, child);
        return child;
    }

    /** The place of a key below this one. A key that was left out has the line of its parent. */
    public Place key(String key) {
        Place child = children.get(key);
        return child != null ? child : new Place(file, line, pathOf(key));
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
        return path;
    }

    /** The key that it stands under. */
    public String lastKey() {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
