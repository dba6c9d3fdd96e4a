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

    State(SortedMap<String, double[]> entries, String prefix, boolean saving) {
        this.entries = entries;
        this.prefix = prefix;
        this.saving = saving;
    }

    /** The state of a named part. */
    public State in(String name) {
        return new State(entries, prefix + name + "/", saving);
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
