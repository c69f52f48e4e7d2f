package dev.wold.cli.internal.options;

import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The model file that a command works on. */
public final class ModelInput {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, from wold fit or written by hand.")
    private Path file = Path.of("");

    public Path file() {
        return file;
    }

    public Model read() {
        return ModelFiles.read(file);
    }
}
