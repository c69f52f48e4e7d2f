package dev.wold.io.internal.json;

import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Opens the JSON of a model file. */
public final class ModelText {
    private static final int MAX_MEGABYTES = 16;

    private ModelText() {}

    /** What a reader makes of a file's content. Its complaints come back with the file's name. */
    public static <T> T read(Path file, Function<JsonNode, T> reader) {
        String text = text(file);
        if (text.indexOf('{') < 0) {
            throw new InputException(file + " is not a model file, which is a JSON object. Make one with wold fit.");
        }
        try {
            return reader.apply(parse(text));
        } catch (InputException problem) {
            throw new InputException(file + ", " + Messages.of(problem), problem);
        }
    }

    /** The content of a model file's text. */
    public static JsonNode parse(String json) {
        return JsonNode.parse(json.startsWith("\uFEFF") ? json.substring(1) : json);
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
