package org.anabranch.studies.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.uma.jmetal.algorithm.multiobjective.gde3.GDE3;
import org.uma.jmetal.operator.crossover.impl.DifferentialEvolutionCrossover;
import org.uma.jmetal.operator.selection.impl.DifferentialEvolutionSelection;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.solution.doublesolution.impl.DefaultDoubleSolution;
import org.uma.jmetal.util.bounds.Bounds;

/**
 * GDE3, the generalised differential evolution of Kukkonen and Lampinen (2005), from jMetal. It serves one aim or
 * several, and prefers whatever comes closer to meeting the requirements. It looks in a cube of side 1.
 */
@SuppressWarnings("serial") // jMetal's classes are serialisable, but this is never serialised.
final class Evolution extends GDE3 {
    private static final double CROSSOVER = 0.9;
    private static final double WEIGHT = 0.6;

    /** What a point scores if it has no result. */
    private static final double WORST = 1e100;

    private final Function<List<List<Double>>, List<Trial>> generation;
    private final BooleanSupplier isOver;
    private final Random random;
    private final int dimensions;
    private final int aims;

    /** {@code generation} runs some points together. */
    Evolution(
            int dimensions,
            int aims,
            int runs,
            Random random,
            Function<List<List<Double>>, List<Trial>> generation,
            BooleanSupplier isOver) {
        super(
                null,
                populationFor(dimensions, aims, runs),
                runs,
                new DifferentialEvolutionSelection((low, high) -> low + random.nextInt(high - low + 1), 3, false),
                new DifferentialEvolutionCrossover(
                        CROSSOVER,
                        WEIGHT,
                        DifferentialEvolutionCrossover.DE_VARIANT.RAND_1_BIN,
                        (low, high) -> low + random.nextInt(high - low + 1),
                        (low, high) -> low + random.nextDouble() * (high - low)),
                null);
        this.generation = generation;
        this.isOver = isOver;
        this.random = random;
        this.dimensions = dimensions;
        this.aims = aims;
    }

    /** Large enough to span the keys or to draw a curve, but small enough to leave runs for many generations. */
    private static int populationFor(int dimensions, int aims, int runs) {
        return Math.max(10, Math.min(runs / 20, aims > 1 ? 100 : 10 + 5 * dimensions));
    }

    /** A Latin hypercube: each key has one point in each equal part of its range. */
    @Override
    protected List<DoubleSolution> createInitialPopulation() {
        int size = getMaxPopulationSize();
        List<DoubleSolution> points = Stream.<DoubleSolution>generate(() ->
                        new DefaultDoubleSolution(Collections.nCopies(dimensions, Bounds.create(0.0, 1.0)), aims, 1))
                .limit(size)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int key = 0; key < dimensions; key++) {
            Collections.shuffle(points, random);
            for (int i = 0; i < size; i++) {
                points.get(i).variables().set(key, (i + random.nextDouble()) / size);
            }
        }
        return points;
    }

    @Override
    protected List<DoubleSolution> evaluatePopulation(List<DoubleSolution> points) {
        List<Trial> trials =
                generation.apply(points.stream().map(DoubleSolution::variables).toList());
        for (int i = 0; i < points.size(); i++) {
            Trial trial = trials.get(i);
            Arrays.setAll(
                    points.get(i).objectives(),
                    aim -> trial.costs().isEmpty() ? WORST : trial.costs().get(aim));
            points.get(i).constraints()[0] = -Math.min(WORST, trial.shortfall());
        }
        return points;
    }

    /** jMetal refuses to prune a population that is already the right size, as it is when every contest has a winner. */
    @Override
    protected List<DoubleSolution> replacement(List<DoubleSolution> parents, List<DoubleSolution> children) {
        List<DoubleSolution> winners = new ArrayList<>();
        for (int i = 0; i < parents.size(); i++) {
            int order = dominanceComparator.compare(parents.get(i), children.get(i));
            if (order == 0) {
                return super.replacement(parents, children);
            }
            winners.add(order < 0 ? parents.get(i) : children.get(i));
        }
        return winners;
    }

    @Override
    protected boolean isStoppingConditionReached() {
        return isOver.getAsBoolean();
    }
}
