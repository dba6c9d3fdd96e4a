package org.anabranch.simulation.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The state of a run between two days, bit for bit. Immutable.
 *
 * <p>As bytes it is a format version and a count of entries, then for each entry in the order of their names: the name
 * in modified UTF-8, a count, and that many IEEE doubles. Everything is big-endian.
 */
public final class Snapshot {
    private static final int FORMAT = 2;

    private final int format;

    private final SortedMap<String, double[]> entries;

    private Snapshot(int format, SortedMap<String, double[]> entries) {
        this.format = format;
        this.entries = entries;
    }

    /** Saves whatever a {@code persist} method lists. */
    public static Snapshot of(Consumer<State> persist) {
        return portable(Map.of(), persist);
    }

    /** Likewise, in a form that a changed model can take up. */
    public static Snapshot portable(Map<Roll, List<String>> rolls, Consumer<State> persist) {
        SortedMap<String, double[]> entries = new TreeMap<>();
        persist.accept(new State(new State.Transfer(entries, true, FORMAT, rolls)));
        return new Snapshot(FORMAT, entries);
    }

    /**
     * Sets whatever a {@code persist} method lists.
     *
     * @throws IllegalArgumentException if that is not exactly what was saved
     */
    public void restore(Consumer<State> persist) {
        SortedMap<String, double[]> unread = takeUp(Map.of(), persist);
        if (!unread.isEmpty()) {
            throw new Misfit(unread.firstKey());
        }
    }

    /** Sets what a {@code persist} method lists from a portable snapshot, and returns the entries that are left over. */
    public SortedMap<String, double[]> takeUp(Map<Roll, List<String>> rolls, Consumer<State> persist) {
        SortedMap<String, double[]> unread = new TreeMap<>(entries);
        persist.accept(new State(new State.Transfer(unread, false, format, rolls)));
        return unread;
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(format);
            out.writeInt(entries.size());
            for (Map.Entry<String, double[]> entry : entries.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeInt(entry.getValue().length);
                for (double value : entry.getValue()) {
                    out.writeDouble(value);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws IllegalArgumentException if the bytes are cut short or of an unknown version
     */
    public static Snapshot fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int format = in.readInt();
            if (format < 1 || format > FORMAT) {
                throw new IllegalArgumentException(
                        "The snapshot has format " + format + ", and this version reads 1 to " + FORMAT);
            }
            SortedMap<String, double[]> entries = new TreeMap<>();
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                entries.put(in.readUTF(), readNumbers(in));
            }
            return new Snapshot(format, entries);
        } catch (IOException e) {
            throw new IllegalArgumentException("The snapshot is damaged", e);
        }
    }

    private static double[] readNumbers(DataInputStream in) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > in.available() / Double.BYTES) {
            throw new IOException("An entry is longer than the snapshot");
        }
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }
}
