package dev.wold.cli.internal.shell;

import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A file that a command writes. Options of this type are checked before the work starts; every argument of type
 * {@link Path} counts as an input, which no output may replace.
 *
 * @param path where it goes
 */
public record Output(Path path) {
    /** A file's name without its folder, its extension and what it picks. */
    public static String stem(Path file) {
        String name = String.valueOf(
                file.getFileSystem().getPath(Address.of(file).shown()).getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** So many outputs: {@code draw.tif} gives {@code draw-01.tif} and on, padded so that the names sort. One keeps the name. */
    public List<Output> series(int count) {
        return count == 1
                ? List.of(this)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> numbered(number, count))
                        .toList();
    }

    private Output numbered(int number, int count) {
        String digits = Integer.toString(number);
        String padding = "0".repeat(Integer.toString(count).length() - digits.length());
        String extension =
                String.valueOf(path.getFileName()).substring(stem(path).length());
        return new Output(path.resolveSibling(stem(path) + "-" + padding + digits + extension));
    }

    /** Refuses a name that promises another format than the one that is written. */
    public Output requireExtension(String what, String... extensions) {
        if (!List.of(extensions).contains(FileNames.extension(path.toString()))) {
            throw new InputException(
                    "The name of " + what + " must end in ." + extensions[0] + ", and " + path + " does not.");
        }
        return this;
    }
}
