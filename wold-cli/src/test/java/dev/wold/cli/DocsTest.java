package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the docs' {@code sh} blocks, compiles their {@code java} blocks, and follows their links. */
class DocsTest {
    private static final Pattern BLOCK =
            Pattern.compile("^ *```(\\w*)\\R(.*?)^ *```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]+)[^)\\s]*\\)");
    private static final Pattern IMPORT = Pattern.compile("^import .*;$", Pattern.MULTILINE);
    private static final Pattern WHOLE_FILE =
            Pattern.compile("^(?:public )?(?:final )?(?:class|record) (\\w+)", Pattern.MULTILINE);

    @TempDir
    Path folder;

    static Stream<String> pages() {
        return Stream.concat(
                Stream.of("README.md", "DEVELOPERS.md"),
                Checkout.files("docs", ".md").stream()
                        .map(page -> Checkout.ROOT.relativize(page).toString()));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesWorkAndLinksLead(String page) throws Exception {
        Path file = Checkout.ROOT.resolve(page);
        String text = Files.readString(file);
        String prose = BLOCK.matcher(text).replaceAll("").replaceAll("`[^`\n]*`", "");
        SoftAssertions softly = new SoftAssertions();
        softly.assertThat(LINK.matcher(prose)
                        .results()
                        .map(link -> link.group(1))
                        .filter(target -> !Files.exists(file.resolveSibling(target))))
                .as("links of %s that lead nowhere", page)
                .isEmpty();
        // Spark is not on this module's class path.
        List<String> java = blocks(text, "java").stream()
                .filter(block -> !block.contains("Spark") && !block.contains("spark"))
                .toList();
        softly.assertThat(compilerErrors(java)).as("the Java of %s", page).isEmpty();
        List<String> commands = blocks(text, "sh");
        if (!commands.isEmpty()) {
            Cli.Outcome outcome = shell(String.join("\n", commands));
            softly.assertThat(outcome.exit())
                    .as("the commands of %s:%n%s", page, outcome.out())
                    .isZero();
        }
        softly.assertAll();
    }

    @Test
    void aBrokenExampleIsCaught() throws Exception {
        assertThat(shell("wold fill examples/absent.csv\necho carried on").out())
                .contains("absent.csv")
                .doesNotContain("carried on");
        assertThat(compilerErrors(List.of("Grid grid = Grids.read(Path.of(\"a\"));", "grid.absent();")))
                .contains("absent()", "1 error");
    }

    private static List<String> blocks(String page, String language) {
        return BLOCK.matcher(page)
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    private Cli.Outcome shell(String script) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Shell.SH), "needs a POSIX shell");
        Path work = Files.createDirectories(folder.resolve("work/examples")).getParent();
        for (Path example : Checkout.files("examples", "")) {
            Files.copy(example, work.resolve("examples").resolve(example.getFileName()));
        }
        return Shell.run(script, work, Files.createDirectory(folder.resolve("shell")));
    }

    /** A block that declares a class is a file of its own. The rest are statements, which see those before them. */
    private String compilerErrors(List<String> blocks) throws IOException {
        if (blocks.isEmpty()) {
            return "";
        }
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString()));
        String statements = "";
        for (int i = blocks.size() - 1; i >= 0; i--) {
            Matcher declared = WHOLE_FILE.matcher(blocks.get(i));
            if (declared.find()) {
                arguments.add(writeSource(declared.group(1), blocks.get(i)));
            } else {
                statements =
                        "new Object() { void run() throws Exception {\n" + blocks.get(i) + "\n" + statements + "}};\n";
            }
        }
        arguments.add(writeSource("Page", "class Page {{\n" + statements + "}}"));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        return exit == 0 ? "" : messages.toString(StandardCharsets.UTF_8);
    }

    private String writeSource(String name, String code) throws IOException {
        String source = code;
        if (!code.startsWith("package ")) {
            Stream<String> implied = Stream.concat(
                    Stream.of("java.nio.file", "java.util"),
                    Checkout.publicSources("wold-core", "wold-io").stream().map(file -> file.getParent()
                            .toString()
                            .replaceAll("[/\\\\]", ".")
                            .replaceFirst(".*\\.main\\.java\\.", "")));
            source = Stream.concat(
                                    implied.distinct().map(imported -> "import " + imported + ".*;"),
                                    IMPORT.matcher(code).results().map(line -> line.group()))
                            .collect(Collectors.joining(" "))
                    + IMPORT.matcher(code).replaceAll("");
        }
        return Files.writeString(folder.resolve(name + ".java"), source).toString();
    }
}
