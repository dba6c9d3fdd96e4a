package org.anabranch.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.anabranch.formats.ModelLoader;
import org.anabranch.simulation.engine.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The model that a command works on, and the streams that it reports to. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ModelArguments {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL", description = "The model file, in YAML.")
    Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY.PATH=VALUE",
            description = "Changes one key for this command only, as in%n  --set network.Dam.initialVolume=5000%n"
                    + "The value is YAML, and an empty one removes the key. May be repeated.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--strict", description = "Makes warnings errors, unless the model accepts them.")
    private boolean strict;

    private @Nullable Warnings warnings;

    /** Loads the model and reports its warnings. */
    Model load() {
        return load(ModelLoader.onDisk(file));
    }

    Model load(ModelLoader loader) {
        Model model = loader.load(overrides);
        model.warnings().forEach(warnings()::add);
        warnings().stopIfStrict();
        return model;
    }

    Warnings warnings() {
        if (warnings == null) {
            warnings = new Warnings(strict, err());
        }
        return warnings;
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }
}
