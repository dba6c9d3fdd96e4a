package org.anabranch.studies.scorecard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How a run went, as one table. Volumes are in ML a year, and shares run from 0 to 1. What is not defined is NaN. */
public final class Scorecard {
    public static final double DAYS_IN_YEAR = 365.25;

    private final List<Score> scores;

    /** A row. */
    public record Score(String kind, String name, String measure, double value) {

        /** As an expression names it. */
        public String path() {
            return kind + "/" + name + "/" + measure;
        }
    }

    /** The rows of one action, user or other thing, by measure. */
    public record Subject(String kind, String name, Map<String, Double> measures) {

        public double get(String measure) {
            return measures.getOrDefault(measure, Double.NaN);
        }

        public Subject with(String measure, double value) {
            // Adding zero turns -0.0 into 0.0.
            measures.put(measure, value + 0.0);
            return this;
        }

        public static Subject of(String kind, String name) {
            return new Subject(kind, name, new LinkedHashMap<>());
        }
    }

    public Scorecard(List<Score> scores) {
        this.scores = List.copyOf(scores);
    }

    public static Scorecard of(Stream<Subject> subjects) {
        return new Scorecard(subjects.flatMap(subject -> subject.measures().entrySet().stream()
                        .map(each -> new Score(subject.kind(), subject.name(), each.getKey(), each.getValue())))
                .toList());
    }

    public List<Score> scores() {
        return scores;
    }

    public List<Subject> subjects(String kind) {
        Map<String, Subject> byName = new LinkedHashMap<>();
        scores.stream()
                .filter(score -> score.kind().equals(kind))
                .forEach(score -> byName.computeIfAbsent(score.name(), name -> Subject.of(kind, name))
                        .with(score.measure(), score.value()));
        return List.copyOf(byName.values());
    }

    public Map<String, Double> byPath() {
        Map<String, Double> values = new LinkedHashMap<>();
        scores.forEach(score -> values.put(score.path(), score.value()));
        return values;
    }
}
