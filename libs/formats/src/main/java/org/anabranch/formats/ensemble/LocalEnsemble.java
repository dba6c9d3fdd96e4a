package org.anabranch.formats.ensemble;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anabranch.formats.results.Block;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.simulation.recording.RecorderName;
import org.anabranch.simulation.recording.Recording;
import org.anabranch.simulation.time.Period;

/** Runs every member in this process, on all its cores, a block of days at a time. */
public final class LocalEnsemble {
    private static final int VALUES_IN_BLOCK = 1 << 20;

    private final List<Variant> members;
    private final List<Run> runs;
    private final Period period;
    private final int columns;
    private int nextDay;

    private record Run(Simulation simulation, Recording recording) {
        static Run of(Model model, List<RecorderName> recorders) {
            Simulation simulation = new Simulation(model);
            Recording recording = simulation.recording(recorders);
            simulation.forgetOtherRecorders();
            return new Run(simulation, recording);
        }
    }

    public LocalEnsemble(List<Variant> members, List<Model> models, List<RecorderName> recorders) {
        this.members = members;
        runs = models.parallelStream().map(model -> Run.of(model, recorders)).toList();
        period = models.get(0).period();
        columns = recorders.size();
        nextDay = period.firstDay();
    }

    public boolean isFinished() {
        return nextDay > period.lastDay();
    }

    /**
     * Simulates the next few days.
     *
     * @throws RunException for the member that fails first
     */
    public Block advance() {
        int days = Math.min(period.lastDay() - nextDay + 1, Math.max(1, VALUES_IN_BLOCK / (members.size() * columns)));
        List<double[]> values =
                members.stream().map(member -> new double[days * columns]).toList();
        List<Optional<RunException>> failures = IntStream.range(0, members.size())
                .parallel()
                .mapToObj(member -> advance(member, days, values.get(member)))
                .toList();
        Optional<Integer> first = IntStream.range(0, members.size())
                .filter(member -> failures.get(member).isPresent())
                .boxed()
                .min(Comparator.comparing(
                        member -> runs.get(member).simulation().date()));
        if (first.isPresent()) {
            throw new RunException(members.get(first.get())
                    .blame(failures.get(first.get()).orElseThrow().problem()));
        }
        nextDay += days;
        return new Block(nextDay - days, days, values);
    }

    private Optional<RunException> advance(int member, int days, double[] values) {
        try {
            for (int day = 0; day < days; day++) {
                runs.get(member).simulation().step();
                System.arraycopy(runs.get(member).recording().read(), 0, values, day * columns, columns);
            }
            return Optional.empty();
        } catch (RunException e) {
            return Optional.of(e);
        }
    }

    /** One warning for each place, from the first member that has it. */
    public List<Problem> takeWarnings() {
        Map<String, Problem> byPlace = new LinkedHashMap<>();
        for (int i = 0; i < members.size(); i++) {
            for (Problem warning : runs.get(i).simulation().takeWarnings()) {
                byPlace.putIfAbsent(warning.path(), members.get(i).blame(warning));
            }
        }
        return List.copyOf(byPlace.values());
    }
}
