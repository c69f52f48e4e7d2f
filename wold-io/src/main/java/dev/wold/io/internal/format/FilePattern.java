package dev.wold.io.internal.format;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A name in which {@code *} stands for any letters and {@code ?} for one, as in a shell, unless a file has that name. */
public final class FilePattern {
    private FilePattern() {}

    /** Whether a text has a wildcard before any {@code #}. */
    public static boolean isWild(String name) {
        return name.matches("(?s)[^#]*[*?].*");
    }

    /** The files that a name stands for, in order, each with what it picks. If there are none, the name itself. */
    public static List<Path> expand(Path name) {
        if (!isWild(name.toString()) || Files.exists(Address.of(name).file())) {
            return List.of(name);
        }
        String[] parts = name.toString().split("(?=#)", 2);
        List<Path> found = List.of(Objects.requireNonNullElse(name.getRoot(), Path.of("")));
        for (Path step : name.getFileSystem().getPath(parts[0])) {
            found = found.stream()
                    .flatMap(folder -> in(folder, step.toString()))
                    .toList();
        }
        List<Path> files = found.stream()
                .filter(file -> Files.exists(file) && !isSideFile(file.toString()))
                .map(file -> parts.length > 1 ? file.getFileSystem().getPath(file + parts[1]) : file)
                .toList();
        return files.isEmpty() ? List.of(name) : files;
    }

    private static Stream<Path> in(Path folder, String step) {
        if (!isWild(step)) {
            return Stream.of(folder.resolve(step));
        }
        Pattern wanted = Pattern.compile(step.replaceAll("\\*+", "*")
                .codePoints()
                .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining("", step.startsWith(".") ? "" : "(?!\\.)", "")));
        File listed = folder.toAbsolutePath().toFile();
        return Stream.of(Objects.requireNonNullElse(listed.list(), new String[0]))
                .filter(wanted.asMatchPredicate())
                .sorted()
                .map(folder::resolve);
    }

    /** Whether a file only describes another, as {@code .prj} and {@code .aux.xml} do. */
    public static boolean isSideFile(String name) {
        return FileNames.extension(name).matches("prj|xml|msk|ovr|hdr|wld|(?!raw)[a-z]{2,4}w");
    }
}
