package org.anabranch.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.anabranch.formats.ModelLoader;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.engine.Simulation;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.IterationParams;

/**
 * The time of a day, and of each of its three steps, over whole runs.
 *
 * <p>Each step works on what the one before left, so none can be repeated alone. They are timed within the day instead,
 * and each figure includes the reading of the clock, which {@link #clock} measures.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and calls the setup.
public class StepsBenchmark {
    @Param("examples/cotter/model.yaml")
    public String file;

    private Model model;
    private Simulation simulation;

    /** JMH adds up the iterations, so each reports its share of the mean, in nanoseconds a day. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Steps {
        private long days;
        private long assessing;
        private long prioritising;
        private long routing;
        private int weight;

        @Setup(Level.Iteration)
        public void start(IterationParams iterations) {
            days = 0;
            assessing = 0;
            prioritising = 0;
            routing = 0;
            weight = iterations.getCount();
        }

        public double assess() {
            return (double) assessing / days / weight;
        }

        public double prioritise() {
            return (double) prioritising / days / weight;
        }

        public double route() {
            return (double) routing / days / weight;
        }
    }

    @Setup
    public void load() {
        model = ModelLoader.load(Path.of(file), List.of());
        simulation = new Simulation(model);
    }

    @Benchmark
    public void day() {
        unfinished().step();
    }

    @Benchmark
    public void steps(Steps steps) {
        Simulation run = unfinished();
        long started = System.nanoTime();
        run.openNextDay();
        long opened = System.nanoTime();
        run.assess();
        long assessed = System.nanoTime();
        run.prioritise();
        long prioritised = System.nanoTime();
        run.route();
        steps.routing += System.nanoTime() - prioritised + opened - started;
        steps.assessing += assessed - opened;
        steps.prioritising += prioritised - assessed;
        steps.days++;
    }

    @Benchmark
    public long clock() {
        return System.nanoTime();
    }

    private Simulation unfinished() {
        if (simulation.isFinished()) {
            simulation = new Simulation(model);
        }
        return simulation;
    }
}
