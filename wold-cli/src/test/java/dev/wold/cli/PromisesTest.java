package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.cli.internal.shell.CommandHelp;
import dev.wold.cli.internal.shell.CommandHelp.Argument;
import dev.wold.cli.internal.shell.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the code to the listings in {@code promises/}, which {@code -Dwold.regenerate} rewrites. */
class PromisesTest {
    private static final boolean REGENERATE = System.getProperty("wold.regenerate") != null;

    @TempDir
    Path folder;

    @Test
    void theJavaApiOnlyGrows() throws IOException {
        assertKept("java-api.txt", JavaApi.of(Checkout.publicSources("wold-core", "wold-io", "wold-spark")));
    }

    @Test
    void commandsKeepTheirOptions() throws IOException {
        SortedSet<String> lines = new TreeSet<>();
        for (CommandHelp command : CommandHelp.all()) {
            command.parameters().forEach(parameter -> lines.add(command.name() + " " + parameter.label()));
            for (Argument option : command.options()) {
                for (String name : option.names()) {
                    lines.add(command.name() + " " + name + (option.label().isEmpty() ? "" : " VALUE"));
                    option.choices().forEach(choice -> lines.add(command.name() + " " + name + " " + choice));
                }
            }
        }
        assertKept("commands.txt", lines);
    }

    @Test
    void commandsKeepTheirJsonKeys() throws IOException {
        assertThat(JsonKeys.RUNS.stream().map(run -> run.split(" ")[0])).containsAll(Commands.names());
        assertKept("json-keys.txt", JsonKeys.of(new Cli(folder)));
    }

    @Test
    void theCommandReferenceIsCurrent() throws IOException {
        Path page = Checkout.ROOT.resolve("docs/commands.md");
        String current = CommandReference.markdown(CommandHelp.all());
        if (REGENERATE) {
            Files.writeString(page, current);
        }
        assertThat(Files.readAllLines(page))
                .as("docs/commands.md, which -Dwold.regenerate rewrites")
                .containsExactlyElementsOf(current.lines().toList());
    }

    @Test
    void theListingHoldsWhatCallersCanReachAndNothingElse() throws IOException {
        Path source = Files.writeString(folder.resolve("Plot.java"), """
                package farm;
                public final class Plot implements Cloneable {
                    private Plot() {}
                    public static Plot of(int row, double... yields) throws Exception { return null; }
                    int hidden() { return 0; }
                    public enum Crop { WHEAT }
                    public record Size(int rows) { static final int MOST = 9; }
                    public interface Visitor { void visit(Plot plot); }
                    static class Helper { public void help() {} }
                }
                """);
        assertThat(JavaApi.of(List.of(source)))
                .containsExactlyInAnyOrder(
                        "farm.Plot: final class",
                        "farm.Plot: is Cloneable",
                        "farm.Plot: static Plot of(int, double...) throws Exception",
                        "farm.Plot.Crop: enum",
                        "farm.Plot.Crop: static Crop WHEAT",
                        "farm.Plot.Size: record",
                        "farm.Plot.Size: components (int rows)",
                        "farm.Plot.Visitor: interface",
                        "farm.Plot.Visitor: void visit(Plot)");
    }

    private static void assertKept(String name, SortedSet<String> current) throws IOException {
        Path listing = Checkout.ROOT.resolve("promises").resolve(name);
        if (REGENERATE) {
            Files.writeString(listing, String.join("\n", current) + "\n");
        }
        List<String> broken = new ArrayList<>(Files.readAllLines(listing));
        assertThat(broken).isNotEmpty();
        broken.removeAll(current);
        assertThat(broken).as("lines of promises/%s that no longer hold", name).isEmpty();
    }
}
