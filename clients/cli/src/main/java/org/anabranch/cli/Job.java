package org.anabranch.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.anabranch.formats.ensemble.Variant;
import org.anabranch.formats.report.Summary;
import org.anabranch.simulation.engine.Model;
import org.anabranch.simulation.recording.RecorderName;
import org.jspecify.annotations.Nullable;

/**
 * What the run command has been asked to do, checked and ready, wherever it is to be done.
 *
 * @param members empty unless it is an ensemble
 * @param models one for each member
 */
record Job(
        Model model,
        List<RecorderName> recorders,
        List<Variant> members,
        List<Model> models,
        PrintWriter out,
        PrintWriter err) {

    /** Prints what was written, after the summary of a single run. */
    void report(@Nullable Summary summary, List<Path> files) {
        out.println(summary != null ? summary.render() : members.size() + " members, " + model.period() + ".");
        out.println("Wrote " + recorders.size() + (recorders.size() == 1 ? " recorder to " : " recorders to ")
                + files.stream().map(Path::toString).collect(Collectors.joining(" and ")));
    }
}
