package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.cli.internal.shell.Shell;
import dev.wold.cli.internal.shell.Terminal;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import dev.wold.io.ModelFiles;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs commands in this JVM, with a scratch folder as the current one. */
final class Cli {
    private final Path folder;

    Cli(Path folder) {
        this.folder = folder;
    }

    /** What a run left on the terminal. */
    record Outcome(int exit, String out, String err) {
        /** Asserts that the run succeeded. */
        Outcome done() {
            assertThat(exit).as(err).isZero();
            return this;
        }

        /** Asserts exit 2 with one line that holds the given words, and nothing on standard output. */
        void refused(String... words) {
            assertThat(exit).as(out + err).isEqualTo(2);
            assertThat(err).startsWith("wold: ").contains(words).hasLineCount(1);
            assertThat(out).isEmpty();
        }

        /** The JSON of a run that succeeded. */
        JsonNode json() {
            return JsonNode.parse(done().out);
        }

        /** The codes of the warnings in the JSON. */
        List<String> warnings() {
            return json().get("warnings").items().stream()
                    .map(warning -> warning.get("code").text())
                    .toList();
        }
    }

    /** Runs a command whose arguments are parted by single spaces. */
    Outcome run(String line) {
        return run(List.of(line.split(" ", -1)));
    }

    Outcome run(List<String> args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Shell.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), folder, false), args.toArray(new String[0]));
        return new Outcome(exit, out.toString(), err.toString());
    }

    /** Runs a command with {@code --json} and returns what it printed. */
    JsonNode json(String line) {
        return run(line + " --json").json();
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    void write(String name, String text) {
        try {
            Files.writeString(path(name), text);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    void write(String name, Grid grid) {
        Grids.write(grid, path(name));
    }

    void write(String name, Model model) {
        ModelFiles.write(model, path(name));
    }

    String text(String name) {
        try {
            return Files.readString(path(name));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    Grid grid(String name) {
        return Grids.read(path(name));
    }

    /** The names in the folder, hidden ones included. */
    List<String> files() {
        return Stream.of(Objects.requireNonNull(folder.toFile().list()))
                .sorted()
                .toList();
    }
}
