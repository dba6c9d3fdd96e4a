package org.anabranch.formats.ensemble;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.recording.RecorderName;

/** One member of an ensemble: its name, and its own changes to the model, each written {@code key.path=value}. */
public record Variant(String name, List<String> overrides) {
    private static final int MOST_FAULTY = 10;

    /** The changes for all members, then this one's. */
    public List<String> after(List<String> common) {
        return Stream.concat(common.stream(), overrides.stream()).toList();
    }

    /**
     * Compiles every member, checks that its results will line up with those of the model itself, and hands it over.
     *
     * @throws ModelException with the errors of the first few members that have any
     */
    public static void compileAll(
            List<Variant> members,
            Function<Variant, Model> compiler,
            Model base,
            List<RecorderName> recorders,
            Consumer<Model> models) {
        List<Problem> errors = new ArrayList<>();
        Set<String> names = new HashSet<>();
        int faulty = 0;
        for (int i = 0; i < members.size() && faulty < MOST_FAULTY; i++) {
            Variant member = members.get(i);
            try {
                if (member.name().isBlank() || !names.add(member.name())) {
                    throw fault("its name is blank or is used twice.", "Give each member a name of its own.");
                }
                models.accept(checked(compiler.apply(member), base, recorders));
            } catch (ModelException e) {
                faulty++;
                e.problems().forEach(problem -> errors.add(member.blame(problem)));
            }
        }
        if (!errors.isEmpty()) {
            throw new ModelException(errors);
        }
    }

    private static Model checked(Model model, Model base, List<RecorderName> recorders) {
        if (!model.period().equals(base.period())) {
            throw fault(
                    "it runs from " + model.period() + ", but the model from " + base.period() + ".",
                    "Give the model a period that suits every member.");
        }
        for (RecorderName recorder : recorders) {
            if (!model.catalogue().has(recorder.path())) {
                throw fault("it has no recorder " + recorder.path() + ".", "Record only what every member has.");
            }
        }
        return model;
    }

    private static ModelException fault(String cause, String remedy) {
        return new ModelException(Place.of("--ensemble", 0), cause, remedy);
    }

    /** The same problem, saying which member has it. */
    public Problem blame(Problem problem) {
        return new Problem(
                problem.severity(),
                problem.file().equals("--set") ? "--ensemble" : problem.file(),
                problem.line(),
                problem.path(),
                "in member " + name + ", " + problem.cause(),
                problem.remedy(),
                problem.code());
    }
}
