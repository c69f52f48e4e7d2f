package dev.wold.cli;

import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The model file that a command works on. */
final class ModelInput {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, from wold fit or written by hand.")
    private Path file = Path.of("");

    Path file() {
        return file;
    }

    Model read() {
        return ModelFiles.read(file);
    }
}
