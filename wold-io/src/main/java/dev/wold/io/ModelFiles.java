package dev.wold.io;

import dev.wold.estimate.Fit;
import dev.wold.io.internal.Outputs;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.io.internal.json.ModelReader;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes model files. A model that is written reads back equal, to the last bit of every parameter.
 *
 * <p>A file holds at most 16 MB, and at most 64 parts nested 8 deep. An error in it is named by line and column.
 */
public final class ModelFiles {
    private static final int MAX_MEGABYTES = 16;

    private ModelFiles() {}

    /** The model in a file. What the file says about its fit is passed over. */
    public static Model read(Path file) {
        String text = text(file);
        try {
            return parse(text);
        } catch (InputException problem) {
            throw new InputException(file + ", " + problem.getMessage(), problem);
        }
    }

    /** The model in the text of a model file. */
    public static Model parse(String json) {
        return ModelReader.read(JsonNode.parse(json.startsWith("\uFEFF") ? json.substring(1) : json));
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

    private static String text(Path file) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InputException(
                    "There is no model file " + file + ". Check its name and folder, or make one with wold fit.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw new InputException(file + " is past the limit of " + MAX_MEGABYTES
                        + " MB for a model file. Check that it is one.");
            }
            // Windows PowerShell saves redirected output as UTF-16, with a byte-order mark.
            boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
            return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        } catch (IOException problem) {
            throw new InputException("Cannot read " + file + ". Check its permissions.", problem);
        }
    }
}
