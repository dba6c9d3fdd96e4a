package org.anabranch.cli;

import org.anabranch.simulation.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a model without running it. */
@Command(
        name = "validate",
        header = "Checks a model and its data without running it.",
        description = "Lists every problem, each with its file, line, cause and remedy.",
        footer = {"%nExample:", "  anabranch validate examples/cotter/model.yaml --recorders"})
final class ValidateCommand implements Runnable {
    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @Option(names = "--recorders", description = "Lists the model's recorders, with their units.")
    private boolean listRecorders;

    @Override
    public void run() {
        Model model = arguments.load();
        if (listRecorders) {
            model.catalogue()
                    .all()
                    .forEach(name -> arguments
                            .out()
                            .println((name.path() + "\t" + name.unit().symbol()).strip()));
            return;
        }
        int elements = model.elements().size();
        int warnings = model.warnings().size();
        arguments
                .out()
                .println(arguments.file + " is valid: " + elements + (elements == 1 ? " element, " : " elements, ")
                        + model.period()
                        + (warnings == 0 ? "." : ", " + warnings + (warnings == 1 ? " warning." : " warnings.")));
    }
}
