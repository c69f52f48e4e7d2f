package dev.wold.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The project's own files, for the tests that guard them. Tests run in their module's folder. */
final class Checkout {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private Checkout() {}

    /** The files under a folder whose names end so, in order. */
    static List<Path> files(String folder, String ending) {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** The libraries' sources outside the packages named {@code internal}. */
    static List<Path> publicSources(String... modules) {
        return Stream.of(modules)
                .flatMap(module -> files(module, ".java").stream())
                .filter(file ->
                        ROOT.relativize(file).toString().matches("[^/\\\\]+.src.main.java(?!.*\\binternal\\b).*"))
                .toList();
    }
}
