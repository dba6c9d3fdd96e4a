package org.anabranch.cli;

import org.anabranch.formats.yaml.ModelSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the schema of the model file. */
@Command(
        name = "schema",
        header = "Prints a JSON Schema of the model file, so that an editor can complete and check it.",
        footer = {
            "%nExample:",
            "  anabranch schema > model.schema.json",
            "Then start a model with:",
            "  # yaml-language-server: $schema=model.schema.json"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class SchemaCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        command.commandLine().getOut().println(ModelSchema.text());
    }
}
