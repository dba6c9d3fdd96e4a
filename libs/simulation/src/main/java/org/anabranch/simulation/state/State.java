package org.anabranch.simulation.state;

import java.util.SortedMap;

/**
 * Saves or restores the fields of a run by name. A class lists its fields once, in a {@code persist} method that serves
 * both ways: {@code volume = state.number("volume", volume)} keeps the field when saving and sets it when restoring.
 */
public final class State {
    private final SortedMap<String, double[]> entries;
    private final String prefix;
    private final boolean saving;
    private final int format;
    private final boolean optional;

    State(SortedMap<String, double[]> entries, boolean saving, int format) {
        this(entries, "", saving, format, false);
    }

    private State(SortedMap<String, double[]> entries, String prefix, boolean saving, int format, boolean optional) {
        this.entries = entries;
        this.prefix = prefix;
        this.saving = saving;
        this.format = format;
        this.optional = optional;
    }

    /** The state of a named part. */
    public State in(String name) {
        return new State(entries, prefix + name + "/", saving, format, optional);
    }

    /** The same part, for fields that came with a snapshot format. One that an older snapshot lacks is left as it is. */
    public State since(int firstFormat) {
        return new State(entries, prefix, saving, format, isOlderThan(firstFormat));
    }

    public boolean isOlderThan(int laterFormat) {
        return format < laterFormat;
    }

    /** Whether the snapshot being restored has an entry that has not been read yet. */
    public boolean has(String name) {
        return entries.containsKey(prefix + name);
    }

    /** Passes over what is still unread in this part of an older snapshot, since nothing uses it any more. */
    public void dropRetired() {
        if (optional) {
            entries.keySet().removeIf(key -> key.startsWith(prefix));
        }
    }

    public void numbers(String name, double[] values) {
        String key = prefix + name;
        if (saving) {
            if (entries.put(key, values.clone()) != null) {
                throw new IllegalStateException(key + " was saved twice");
            }
            return;
        }
        double[] saved = entries.remove(key);
        if (saved == null && optional) {
            return;
        }
        if (saved == null || saved.length != values.length) {
            throw Snapshot.misfit(key);
        }
        System.arraycopy(saved, 0, values, 0, values.length);
    }

    public double number(String name, double value) {
        double[] cell = {value};
        numbers(name, cell);
        return cell[0];
    }

    public int whole(String name, int value) {
        return (int) number(name, value);
    }

    public boolean flag(String name, boolean value) {
        return number(name, value ? 1 : 0) != 0;
    }

    /** A constant is kept by its name, so that an enum can grow or be reordered. */
    public <E extends Enum<E>> E choice(String name, E value) {
        for (E constant : value.getDeclaringClass().getEnumConstants()) {
            if (saving ? constant == value : entries.containsKey(prefix + name + "=" + constant.name())) {
                numbers(name + "=" + constant.name(), new double[0]);
                return constant;
            }
        }
        throw Snapshot.misfit(prefix + name);
    }
}
