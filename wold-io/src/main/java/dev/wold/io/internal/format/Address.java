package dev.wold.io.internal.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What a user names: a file, and after each {@code #} a variable, sheet, column or band in it.
 *
 * @param picks the parts after the file's name, from the widest choice to the narrowest
 */
public record Address(Path file, List<String> picks) {
    /** Takes a name apart. The longest start of it that names a file is the file, so that may have a {@code #} too. */
    public static Address of(Path name) {
        String text = name.toString();
        if (text.indexOf('#') > 0 && !Files.exists(name)) {
            for (int at = text.lastIndexOf('#'); at > 0; at = text.lastIndexOf('#', at - 1)) {
                Path file = name.getFileSystem().getPath(text.substring(0, at));
                if (Files.isRegularFile(file)) {
                    return new Address(file, List.of(text.substring(at + 1).split("#", -1)));
                }
            }
        }
        return new Address(name, List.of());
    }
}
