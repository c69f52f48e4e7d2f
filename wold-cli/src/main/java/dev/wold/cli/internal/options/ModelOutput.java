package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Run;
import dev.wold.io.internal.json.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that saves a model file. */
@Heading(PredictionOutputs.HEADING)
public final class ModelOutput {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Save the model file, as JSON.")
    private @Nullable Output output;

    /** Refuses, before the work, a name that promises a grid or a page. */
    public void check() {
        if (output != null) {
            output.requireExtension("a model file", "json", "model", "wold", "");
        }
    }

    /** Writes a model file's content, if it was asked for. */
    public void write(Run run, Map<String, Object> content) {
        if (output != null) {
            check();
            run.write(output, Json.write(content));
        }
    }
}
