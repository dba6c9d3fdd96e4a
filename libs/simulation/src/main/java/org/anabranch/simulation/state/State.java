package org.anabranch.simulation.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Saves or restores the fields of a run by name. A class lists its fields once, in a {@code persist} method that serves
 * both ways: {@code volume = state.number("volume", volume)} keeps the field when saving and sets it when restoring.
 *
 * <p>A checkpoint fits one model exactly. A <i>portable</i> state can go to a changed model: it names what a checkpoint
 * numbers, and a field that it lacks keeps its initial value.
 */
public final class State {
    private final Transfer transfer;
    private final String prefix;
    private final boolean optional;

    /** What all the parts share. There are rolls only if it is portable. */
    record Transfer(SortedMap<String, double[]> entries, boolean saving, int format, Map<Roll, List<String>> rolls) {}

    State(Transfer transfer) {
        this(transfer, "", !transfer.rolls().isEmpty());
    }

    private State(Transfer transfer, String prefix, boolean optional) {
        this.transfer = transfer;
        this.prefix = prefix;
        this.optional = optional;
    }

    /** The state of a named part. */
    public State in(String name) {
        return new State(transfer, prefix + name + "/", optional);
    }

    /** The state of one of a roll. */
    public State in(String name, Roll roll, int position) {
        return in(name + "/" + (isPortable() ? namesOn(roll).get(position) : position));
    }

    /** The same part, for fields that came with a snapshot format. One that an older snapshot lacks is left as it is. */
    public State since(int firstFormat) {
        return new State(transfer, prefix, isPortable() || isOlderThan(firstFormat));
    }

    public boolean isOlderThan(int laterFormat) {
        return transfer.format() < laterFormat;
    }

    public boolean isPortable() {
        return !transfer.rolls().isEmpty();
    }

    public boolean isSaving() {
        return transfer.saving();
    }

    private List<String> namesOn(Roll roll) {
        return requireNonNull(transfer.rolls().get(roll));
    }

    /** Whether the snapshot being restored has an entry that has not been read yet. */
    public boolean has(String name) {
        return transfer.entries().containsKey(prefix + name);
    }

    /** How the names of the unread entries go on, for those that begin in some way. */
    public List<String> endingsOf(String beginning) {
        String start = prefix + beginning;
        return transfer.entries().subMap(start, start + Character.MAX_VALUE).keySet().stream()
                .map(key -> key.substring(start.length()))
                .toList();
    }

    /** Passes over what is still unread in this part of an older snapshot, since nothing uses it any more. */
    public void dropRetired() {
        if (optional && !isSaving()) {
            transfer.entries().keySet().removeIf(key -> key.startsWith(prefix));
        }
    }

    public void numbers(String name, double[] values) {
        String key = prefix + name;
        if (isSaving()) {
            if (transfer.entries().put(key, values.clone()) != null) {
                throw new IllegalStateException(key + " was saved twice");
            }
            return;
        }
        double[] saved = transfer.entries().remove(key);
        if (saved == null && optional) {
            return;
        }
        if (saved == null || saved.length != values.length) {
            throw new Misfit(key);
        }
        System.arraycopy(saved, 0, values, 0, values.length);
    }

    /** A number for each of a roll. */
    public void numbers(String name, Roll roll, double[] values) {
        if (isPortable()) {
            Arrays.setAll(values, i -> number(name + "/" + namesOn(roll).get(i), values[i]));
        } else {
            numbers(name, values);
        }
    }

    /** Numbers of which a portable state may hold more or fewer. Returns those that it holds. */
    public double[] someNumbers(String name, double[] values) {
        double[] saved = isPortable() && !isSaving() ? transfer.entries().remove(prefix + name) : null;
        if (saved == null) {
            numbers(name, values);
        }
        return saved == null ? values : saved;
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

    /**
     * Follows a field that is already listed, and that points to one of a roll, counting from 1. Returns where that one
     * now stands. Zero points to none.
     */
    public int renumbered(String name, Roll roll, int number) {
        if (!isPortable() || number == 0) {
            return number;
        } else if (isSaving()) {
            numbers(name + "=" + namesOn(roll).get(number - 1), new double[0]);
            return number;
        }
        return endingsOf(name + "=").stream()
                        .mapToInt(namesOn(roll)::indexOf)
                        .findFirst()
                        .orElse(-1)
                + 1;
    }

    /** A constant is kept by its name, so that an enum can grow or be reordered. */
    public <E extends Enum<E>> E choice(String name, E value) {
        for (E constant : value.getDeclaringClass().getEnumConstants()) {
            if (isSaving() ? constant == value : has(name + "=" + constant.name())) {
                numbers(name + "=" + constant.name(), new double[0]);
                return constant;
            }
        }
        if (isPortable()) {
            return value;
        }
        throw new Misfit(prefix + name);
    }
}
