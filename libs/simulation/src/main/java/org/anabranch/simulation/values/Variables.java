package org.anabranch.simulation.values;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.anabranch.simulation.maths.Statistic;
import org.anabranch.simulation.model.DateRange;
import org.anabranch.simulation.recording.Recorder;
import org.anabranch.simulation.recording.Recorders;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.time.DayRing;
import org.anabranch.simulation.time.Today;

/** What expressions read from a run: the latest value of a recorder, and its closing values on earlier days. */
public final class Variables {
    private final Today today;
    private final Vocabulary vocabulary;
    private final Map<String, Track> byRecorder = new TreeMap<>();
    private Track[] tracks = {};

    public Variables(Today today, Vocabulary vocabulary) {
        this.today = today;
        this.vocabulary = vocabulary;
    }

    /** A way to read a probe, which works once {@link #connect} has been called. */
    public DoubleSupplier read(Probe probe) {
        Track track = byRecorder.computeIfAbsent(probe.recorder(), path -> new Track());
        DateRange range = probe.over();
        if (range == null) {
            return track::latest;
        }
        track.keep(range.reach());
        double[] scratch = new double[range.reach()];
        int began = vocabulary.beginnings().ofVariable(probe);
        return () -> statistic(track, range, began, probe.statistic(), scratch);
    }

    /** Days before the run are left out. With no days at all, a sum is zero and a mean is the last closing value. */
    private double statistic(Track track, DateRange range, int began, Statistic statistic, double[] scratch) {
        int first = Math.max(range.firstDay(today.day(), vocabulary.waterYear), began);
        int count = range.lastDay(today.day(), vocabulary.waterYear) - first + 1;
        if (count <= 0) {
            return switch (statistic) {
                case SUM, COUNT, STDEV -> 0;
                default -> track.closing;
            };
        }
        for (int i = 0; i < count; i++) {
            scratch[i] = track.history.get(first + i);
        }
        return statistic.of(scratch, count);
    }

    /** Finds the recorders, and takes their opening values as the close of the day before the run. */
    public void connect(Recorders recorders) {
        byRecorder.forEach(
                (path, track) -> Optional.ofNullable(recorders.find(path)).ifPresent(track::connect));
        tracks = byRecorder.values().toArray(Track[]::new);
        closeDay();
    }

    public void closeDay() {
        for (Track track : tracks) {
            track.close(today.day());
        }
    }

    public void persist(State state) {
        // Accounting systems read other recorders in format 1.
        State tracked = state.since(2);
        byRecorder.forEach((path, track) -> {
            State own = tracked.in(nameIn(tracked, path));
            track.isNew = state.isPortable() && !state.isSaving() && !own.has("closing");
            track.closing = own.number("closing", track.closing);
            track.history.persistUpTo(today.day(), own, "history");
        });
        tracked.dropRetired();
    }

    /** Those that a saved state lacked take their opening values from the river, once that has been restored. */
    public void openNew() {
        Stream.of(tracks).filter(track -> track.isNew).forEach(track -> track.close(today.day()));
    }

    /** Format 1 has no storage's overflow. Its spill stands in for that, unless an expression reads it too. */
    private String nameIn(State state, String path) {
        String spill = path.replaceFirst("/overflow(@[^/]*)?$", "/spill$1");
        return state.isOlderThan(2) && !byRecorder.containsKey(spill) ? spill : path;
    }

    /** The closing values of one recorder. */
    private static final class Track {
        private DoubleSupplier value = () -> 0;
        private BooleanSupplier current = () -> false;
        private double closing;
        private int daysKept;
        private boolean isNew;
        private DayRing history = new DayRing(1);

        void connect(Recorder recorder) {
            value = recorder.value();
            current = recorder.watch();
        }

        void keep(int days) {
            daysKept = Math.max(daysKept, days);
            history = new DayRing(daysKept);
        }

        double latest() {
            return current.getAsBoolean() ? value.getAsDouble() : closing;
        }

        void close(int day) {
            closing = value.getAsDouble();
            history.set(day, closing);
        }
    }
}
