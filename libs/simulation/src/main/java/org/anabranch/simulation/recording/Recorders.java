package org.anabranch.simulation.recording;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The recorders of a run, in the order in which they were added, seen from one folder of their paths. */
public final class Recorders {
    private final Map<String, Recorder> all;
    private final String folder;
    private final BooleanSupplier current;

    public Recorders() {
        this(new LinkedHashMap<>(), "", () -> true);
    }

    private Recorders(Map<String, Recorder> all, String folder, BooleanSupplier current) {
        this.all = all;
        this.folder = folder;
        this.current = current;
    }

    public Recorders in(String subfolder) {
        return new Recorders(all, folder + subfolder + "/", current);
    }

    /** The same folder, for values that hold nothing of use until an element reaches a stage of the day. */
    public Recorders from(Stage stage, Progress progress) {
        return new Recorders(all, folder, () -> progress.hasReached(stage));
    }

    public void add(String name, Unit unit, DoubleSupplier value) {
        put(new RecorderName(folder + name, unit, false), value);
    }

    public void addStandard(String name, Unit unit, DoubleSupplier value) {
        put(new RecorderName(folder + name, unit, true), value);
    }

    public void addFlag(String name, BooleanSupplier flag) {
        add(name, Unit.NONE, () -> flag.getAsBoolean() ? 1 : 0);
    }

    private void put(RecorderName name, DoubleSupplier value) {
        all.put(name.path(), new Recorder(name, value, current));
    }

    public @Nullable Recorder find(String path) {
        return all.get(path);
    }

    public List<RecorderName> names() {
        return all.values().stream().map(Recorder::name).toList();
    }
}
