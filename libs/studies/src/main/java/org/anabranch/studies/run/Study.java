package org.anabranch.studies.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.anabranch.formats.ModelLoader;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.results.ResultTable;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.recording.RecorderName;

/** A model, some changes to it, and the members to run. With no members it is a single run. */
public final class Study {
    private final ModelLoader loader;
    private final List<String> changes;
    private final Model model;
    private final List<Variant> members;
    private final List<RecorderName> recorders;
    private final List<Model> compiled;

    /**
     * {@code recorders} are the daily series to keep, of which there may be none. {@code compiled} are the members'
     * models, or none to compile each when it is run.
     */
    public Study(
            ModelLoader loader,
            List<String> changes,
            Model model,
            List<Variant> members,
            List<RecorderName> recorders,
            List<Model> compiled) {
        this.loader = loader;
        this.changes = changes;
        this.model = model;
        this.members = members;
        this.recorders = recorders;
        this.compiled = compiled;
    }

    /** A single run that keeps no daily series. */
    public static Study of(ModelLoader loader, List<String> changes) {
        return new Study(loader, changes, loader.load(changes), List.of(), List.of(), List.of());
    }

    public Study recording(List<RecorderName> daily) {
        return new Study(loader, changes, model, members, daily, compiled);
    }

    /**
     * The same with members, which are checked. It hands over each kind of warning that the model itself lacks, from
     * the first member that has it at each place.
     *
     * @throws ModelException with the errors of the first few members that have any
     */
    public Study with(List<Variant> ensemble, Consumer<Problem> warnings) {

        Set<String> seen = new HashSet<>();
        model.warnings().forEach(warning -> seen.add(warning.code() + warning.path()));
        MemberChecks.checkAll(
                ensemble, member -> loader.load(member.after(changes)), model, recorders, (member, own) -> {
                    own.warnings().stream()
                            .filter(warning -> seen.add(warning.code() + warning.path()))
                            .map(member::blame)
                            .forEach(warnings);
                });
        return new Study(loader, changes, model, ensemble, recorders, List.of());
    }

    public ModelLoader loader() {
        return loader;
    }

    /** Those that every member has. */
    public List<String> changes() {
        return changes;
    }

    /** The model with those changes. */
    public Model model() {
        return model;
    }

    public List<Variant> members() {
        return members;
    }

    public List<RecorderName> recorders() {
        return recorders;
    }

    public boolean isEnsemble() {
        return !members.isEmpty();
    }

    public int size() {
        return Math.max(1, members.size());
    }

    /** Empty for a single run. */
    public String nameOf(int member) {
        return isEnsemble() ? members.get(member).name() : "";
    }

    public Model modelOf(int member) {
        if (!isEnsemble()) {
            return model;
        }
        return compiled.isEmpty() ? loader.load(members.get(member).after(changes)) : compiled.get(member);
    }

    /** The same problem, saying which member has it if there are several. */
    public Problem blame(int member, Problem problem) {
        return isEnsemble() ? members.get(member).blame(problem) : problem;
    }

    /** The files of daily results: the members', and for an ensemble its percentiles. */
    public List<ResultTable> dailyTables() {
        ResultTable results = ResultTable.of(members.stream().map(Variant::name).toList());
        return recorders.isEmpty()
                ? List.of()
                : isEnsemble() ? List.of(results, ResultTable.percentiles()) : List.of(results);
    }
}
