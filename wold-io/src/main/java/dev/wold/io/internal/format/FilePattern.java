package dev.wold.io.internal.format;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A name in which {@code *} stands for any letters, {@code ?} for one and {@code [1-3]} for one of some, as in a shell, unless a file has that name. */
public final class FilePattern {
    private static final String SET = "\\[(?:\\w(?:-\\w)?)++]";
    private static final Pattern PART = Pattern.compile("(?s)\\*+|" + SET + "|.");
    private static final Pattern RANGE = Pattern.compile("\\w-\\w");

    private FilePattern() {}

    /** Whether a text has a wildcard before any {@code #}. */
    public static boolean isWild(String name) {
        return name.matches("(?s)[^#]*([*?]|" + SET + ").*");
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
        String parts = PART.matcher(step).replaceAll(part -> Matcher.quoteReplacement(regex(part.group())));
        Pattern wanted = Pattern.compile((step.startsWith(".") ? "" : "(?!\\.)") + parts);
        File listed = folder.toAbsolutePath().toFile();
        return Stream.of(Objects.requireNonNullElse(listed.list(), new String[0]))
                .filter(wanted.asMatchPredicate())
                .sorted()
                .map(folder::resolve);
    }

    private static String regex(String part) {
        if (part.startsWith("*") || part.equals("?")) {
            return part.equals("?") ? "." : ".*";
        }
        boolean ordered = RANGE.matcher(part)
                .results()
                .allMatch(range -> range.group().charAt(0) <= range.group().charAt(2));
        return part.endsWith("]") && part.length() > 1 && ordered ? part : Pattern.quote(part);
    }

    /** Whether a file only describes another, as {@code .prj} and {@code .aux.xml} do. */
    public static boolean isSideFile(String name) {
        return FileNames.extension(name).matches("prj|xml|msk|ovr|hdr|wld|(?!raw)[a-z]{2,4}w");
    }
}
