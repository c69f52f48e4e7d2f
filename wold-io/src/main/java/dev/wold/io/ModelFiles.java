package dev.wold.io;

import dev.wold.estimate.Fit;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.io.internal.json.ModelReader;
import dev.wold.io.internal.json.ModelText;
import dev.wold.io.internal.json.SavedFit;
import dev.wold.model.Model;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes model files. A model that is written reads back equal, to the last bit of every parameter.
 *
 * <p>A file holds at most 16 MB, and at most 64 parts nested 8 deep. An error in it is named by line and column.
 */
public final class ModelFiles {

    private ModelFiles() {}

    /** The model in a file. What the file says about its fit is passed over. */
    public static Model read(Path file) {
        return ModelText.read(file, ModelReader::read);
    }

    /**
     * The fit in a file that {@link #write(Fit, Path)} wrote, for tests and for its estimates' covariance. It lacks the
     * grid, so its diagnostics and the summary of its posterior are among its details.
     */
    public static Fit readFit(Path file) {
        return ModelText.read(file, SavedFit::read);
    }

    /** The model in the text of a model file. */
    public static Model parse(String json) {
        return ModelReader.read(ModelText.parse(json));
    }

    /** Writes a model, whole or not at all. */
    public static void write(Model model, Path file) {
        write(toJson(model), file);
    }

    /** Writes a fitted model with its standard errors and how it was made, whole or not at all. */
    public static void write(Fit fit, Path file) {
        write(toJson(fit), file);
    }

    /** The text of a model's file. */
    public static String toJson(Model model) {
        return Json.write(ModelJson.of(model));
    }

    /** The text of a fitted model's file. */
    public static String toJson(Fit fit) {
        return Json.write(ModelJson.of(fit));
    }

    private static void write(String text, Path file) {
        try (Outputs outputs = Outputs.protecting(List.of())) {
            outputs.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
            outputs.commit();
        }
    }
}
