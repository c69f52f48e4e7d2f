package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.wold.cli.internal.shell.Commands;
import dev.wold.cli.internal.shell.Parser;
import dev.wold.cli.internal.shell.Shell;
import dev.wold.cli.internal.shell.Terminal;
import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all commands share: their streams, exit codes, help and outputs. */
class EveryCommandTest {
    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void writeInputs() {
        cli = Scenes.ready(folder);
    }

    static List<String> commands() {
        return Commands.names();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpListsTheCommonOptionsAndExamplesThatParse(String command) {
        String help = cli.run(command + " --help").done().out();
        assertThat(help).contains("Usage: wold " + command, "--json", "--seed", "--threads", "--quiet", "--debug");
        assertThat(help.lines()).allMatch(line -> line.length() <= 100);
        assertThat(cli.run("help " + command).out()).isEqualTo(help);
        assertThat(cli.run("--help").done().out()).contains("  " + command + " ");
        assertThat(help.substring(help.indexOf("\nExamples:\n")).lines().skip(2))
                .isNotEmpty()
                .allSatisfy(example -> {
                    assertThat(example).startsWith("  wold ");
                    List<String> words =
                            List.of(example.strip().replace("'", "").split(" +"));
                    String[] arguments = words.subList(2, words.size()).toArray(String[]::new);
                    assertThatCode(() -> new Parser(words.get(1), folder)
                                    .commandLine()
                                    .setSeparator("=")
                                    .parseArgs(arguments))
                            .doesNotThrowAnyException();
                });
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aMisspeltOptionGetsTheNearest(String command) {
        cli.run(command + " full.csv full.csv --thraeds 2").refused("no option --thraeds", "Did you mean --threads?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fil gappy.csv                           | Did you mean fill?
            --json fill gappy.csv                   | The command comes before --json
            fill                                    | fill needs a GRID
            smooth gappy.csv full.csv               | 'full.csv' is one too many
            fill gappy.csv --holesonly              | Did you mean --holes-only?
            fill gappy.csv --max-dist=3             | Did you mean --max-distance?
            fill gappy.csv -o                       | Write --output FILE
            fill gappy.csv -o --json                | Write --output FILE
            fill gappy.csv -o a.csv -o b.csv        | --output is given twice
            fill gappy.csv --seed x                 | --seed: 'x' is not a whole number
            fill gappy.csv --threads 9999999999     | past the limit
            fill gappy.csv --threads 0              | threads must be from 1
            fill gappy.csv --order 1.5,2            | --order: '1.5' is not a whole number
            fill gappy.csv --level 95               | between 0 and 1
            fill gappy.csv --level NaN              | not a finite number
            fill gappy.csv --transform lgo          | Did you mean log?
            fill gappy.csv --family mattern         | matern
            fill gappy.csv --fix alpha              | --fix takes NAME=VALUE, not 'alpha'
            fill gappy.csv --fix alpha=x            | 'x' is not a finite number
            fill gappy.csv --report r.pdf           | must end in .html
            fill gappy.csv -o out.docx              | out.docx
            fill gappy.csv -o absent/out.csv        | does not exist
            fill gappy.csv -o a.csv --se a.csv      | Two outputs
            fill absent.csv                         | There is no file
            fill gappy.csv --model full.csv         | not a model file
            fill gappy.csv --model model.json --nugget | --nugget has no effect
            fit gappy.csv -o model.csv              | must end in .json
            inspect absent.json                     | There is no model file
            """)
    void badUsageIsOneLineAndLeavesNothing(String line, String words) {
        List<String> before = cli.files();
        cli.run(line).refused(words);
        assertThat(cli.files()).isEqualTo(before);
    }

    @Test
    void withoutACommandTheOverviewGoesToStandardError() {
        Cli.Outcome outcome = cli.run(List.of());
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("Usage: wold COMMAND");
        assertThat(outcome.out()).isEmpty();
        assertThat(cli.run("--version").done().out()).startsWith("wold ").hasLineCount(1);
    }

    @Test
    void onlyDebugShowsAStackTrace() {
        assertThat(cli.run("fill absent.csv --debug").err()).contains("\tat dev.wold.");
        assertThat(cli.run("fill absent.csv").err()).doesNotContain("dev.wold");
    }

    @Test
    void whatCannotBeComputedExitsWithThree() {
        cli.write("smooth.json", "{\"family\": \"exp\", \"parameters\": {\"theta[1,0]\": 200, \"theta[0,1]\": 200}}");
        Cli.Outcome outcome = cli.run("fill gappy.csv --model smooth.json");
        assertThat(outcome.exit()).as(outcome.out() + outcome.err()).isEqualTo(3);
        assertThat(outcome.err()).startsWith("wold: ").hasLineCount(1).doesNotContain("internal error");
    }

    @Test
    void warningsGoToStandardErrorAndIntoTheJson() {
        String line = "fill full.csv --model model.json -o out.csv";
        Cli.Outcome outcome = cli.run(line + " --json");
        JsonNode warning = outcome.json().get("warnings").items().get(0);
        assertThat(warning.get("code").text()).isEqualTo("no-gaps");
        assertThat(outcome.err()).isEqualTo("warning: " + warning.get("message").text() + "\n");
        assertThat(cli.run(line + " --quiet")).isEqualTo(new Cli.Outcome(0, "", outcome.err()));
        assertThat(cli.run(line + " --quiet --json")).isEqualTo(new Cli.Outcome(0, outcome.out(), ""));
    }

    @Test
    void theSummaryCountsTheCellsAndNamesTheFiles() {
        assertThat(cli.run("fill gappy.csv --model model.json -o out.csv")
                        .done()
                        .out())
                .startsWith("""
                        Grid            12 × 14
                        Observed        159
                        Filled          9
                        Model           exp, as given
                        """)
                .endsWith("Wrote " + cli.path("out.csv") + "\n");
    }

    @Test
    void theLocaleChangesNothing() {
        String line = "fit gappy.csv --family exp --order 1,0 --symmetry reflection --report fit.html";
        List<String> usual = List.of(cli.run(line).done().out(), cli.text("fit.html"));
        Locale locale = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(List.of(cli.run(line).done().out(), cli.text("fit.html")))
                    .isEqualTo(usual);
        } finally {
            Locale.setDefault(locale);
        }
    }

    @ParameterizedTest
    @CsvSource({"tif, II", "nc, CDF", "asc, ncols", "npy, NUMPY", "png, PNG"})
    void anOutputsFormatFollowsItsExtension(String extension, String signature) throws IOException {
        cli.run("fill gappy.csv --model model.json -o out." + extension).done();
        byte[] start = Arrays.copyOf(Files.readAllBytes(cli.path("out." + extension)), 8);
        assertThat(new String(start, StandardCharsets.ISO_8859_1)).contains(signature);
        assertThat(cli.grid("out." + extension).observed()).isEqualTo(12 * 14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fill gappy.csv -o gappy.csv",
                "fill gappy.csv --se ./gappy.csv",
                "fill gappy.csv -o link.csv",
                "fill gappy.csv --truth full.csv --upper full.csv",
                "fill gappy.csv --mask full.csv -o full.csv",
                "fill gappy.csv --covariate full.csv -o full.csv",
                "fill gappy.csv --covariate gappy.filled.csv",
                "fit full.csv --model model.json -o model.json",
                "simulate model.json --given gappy.csv -o gappy.csv",
                "simulate model.json --given draw-2.csv --count 3 -o draw.csv"
            })
    void noOutputReplacesAnInput(String line) throws IOException {
        Files.createLink(cli.path("link.csv"), cli.path("gappy.csv"));
        Files.copy(cli.path("full.csv"), cli.path("gappy.filled.csv"));
        Files.copy(cli.path("gappy.csv"), cli.path("draw-2.csv"));
        List<String> before = cli.files().stream().map(cli::text).toList();
        cli.run(line).refused("would replace the input");
        assertThat(cli.files().stream().map(cli::text)).isEqualTo(before);
    }

    @Test
    void aFailureAfterWritingLeavesEarlierOutputsIntact() {
        cli.write("out.csv", "earlier");
        cli.write("out.html", "earlier");
        List<String> before = cli.files();
        // That no predicted cell has a true value shows only once the outputs have been written.
        cli.run("fill gappy.csv --model model.json -o out.csv --se se.csv --report out.html --truth gappy.csv")
                .refused("nothing can be scored");
        assertThat(cli.files()).isEqualTo(before);
        assertThat(List.of(cli.text("out.csv"), cli.text("out.html"))).containsOnly("earlier");
    }

    @Test
    void aStandardOutputThatFailsIsAnError() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(closed), new PrintWriter(err), folder, false);
        assertThat(Shell.run(terminal, "inspect", "model.json")).isEqualTo(2);
        assertThat(err.toString()).contains("Cannot write to standard output");
    }

    @Test
    void aNameCannotSteerTheTerminal() {
        assertThat(cli.run(List.of("fill", "a\u001b[2J\nb.csv")).err())
                .hasLineCount(1)
                .doesNotContain("\u001b");
    }

    @Test
    void aLeadingEqualsSignStaysTextInATable() {
        StringBuilder table = new StringBuilder("row,col,=SUM(A1:A9)\n");
        for (int cell = 0; cell < 20; cell++) {
            table.append(cell / 5 + 1 + "," + (cell % 5 + 1) + "," + (cell == 7 ? "" : 9 + cell % 3) + "\n");
        }
        cli.write("long.csv", table.toString());
        cli.run("fill long.csv --model model.json -o out.csv").done();
        assertThat(cli.text("out.csv")).contains("SUM(A1:A9)").doesNotContainPattern("(?m)(^|,)\"?=");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fill wide.csv -o out.csv --se more.csv --report page.html",
                "simulate model.json --given wide.csv -o out.csv",
                "fit gappy.csv --family exp --max-order 1,1 --report page.html"
            })
    void theThreadCountChangesNothing(String line) {
        cli.write("wide.csv", Scenes.holed(Scenes.field(50, 60, 2)));
        String printed = cli.run(line + " --json --threads 1").done().out();
        List<String> written = cli.files().stream().map(cli::text).toList();
        assertThat(cli.run(line + " --threads=3 --json").done().out()).isEqualTo(printed);
        assertThat(cli.files().stream().map(cli::text).toList().equals(written)).isTrue();
    }
}
