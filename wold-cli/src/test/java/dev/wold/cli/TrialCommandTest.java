package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialCommandTest {
    private static final String RUN = "trial plots.csv --value yield --treatment variety";

    @TempDir
    Path folder;

    private Cli cli;
    private String table;

    @BeforeEach
    void copyTheExample() throws IOException {
        cli = new Cli(folder);
        table = Files.readString(Checkout.ROOT.resolve("examples/trial.csv"));
        cli.write("plots.csv", table);
    }

    private double contrast(String line) {
        return cli.json(line).get("contrasts").items().get(0).get("estimate").number();
    }

    @Test
    void theMeansAreRankedAndContrastsAreTheirDifferences() {
        JsonNode json = cli.json(RUN + " -o means.tsv");
        List<JsonNode> means = json.get("means").items();
        assertThat(means.stream().map(mean -> -mean.get("mean").number()))
                .hasSize(30)
                .isSorted();
        String first = means.get(0).get("level").text();
        assertThat(cli.text("means.tsv").lines().skip(1).findFirst().orElseThrow())
                .startsWith(first + "\t1\t");
        assertThat(contrast(RUN + " --contrast " + first + ","
                        + means.get(1).get("level").text() + "+"
                        + means.get(2).get("level").text()))
                .isCloseTo(
                        means.get(0).get("mean").number()
                                - (means.get(1).get("mean").number()
                                                + means.get(2).get("mean").number())
                                        / 2,
                        within(1e-9));
        assertThat(json.get("heritability").isNull()).isTrue();
    }

    @Test
    void aEuropeanExportWithATitleAndAMarkerGivesTheSameResult() {
        double expected = contrast(RUN + " --contrast V01,V02");
        cli.write(
                "plots.csv",
                "Harvest 2020\n\n"
                        + table.replace(',', ';')
                                .replace('.', ',')
                                .replace("NA", "-9999")
                                .replace("yield", "Yield (t/ha)")
                                .replace("\n", "\r\n"));
        assertThat(contrast(RUN + " --contrast V01,V02 --plots out.csv")).isEqualTo(expected);
        assertThat(cli.text("out.csv"))
                .startsWith("row;col;rep;variety;Yield (t/ha);trend;residual;score\n")
                .doesNotContain(".");
    }

    @Test
    void rowsMayBeLettered() {
        double expected = contrast(RUN + " --contrast V01,V02");
        cli.write("plots.csv", table.replaceAll("\n(\\d)", "\nR$1"));
        assertThat(contrast(RUN + " --contrast V01,V02")).isEqualTo(expected);
    }

    @Test
    void namesStayAsTheyAreWritten() {
        cli.write(
                "plots.csv",
                table.replace("V01", "007")
                        .replace("V02", "7")
                        .replace("V03", "none")
                        .replace("V04", "=1+1")
                        .replace("V05", "<script>")
                        .replace("V06", "\"a,b\""));
        JsonNode json = cli.json(RUN + " --contrast a,b,=1+1 --plots out.csv -o means.csv --report r.html");
        assertThat(json.get("means").items().stream()
                        .map(mean -> mean.get("level").text()))
                .hasSize(30)
                .contains("007", "7", "none", "=1+1", "<script>", "a,b");
        assertThat(cli.text("out.csv"))
                .contains(",007,", ",none,", ",'=1+1,", ",\"a,b\",")
                .hasLineCount(121);
        assertThat(cli.text("means.csv")).contains("\n007,", "\n'=1+1,");
        assertThat(cli.text("r.html"))
                .contains("&#60;script&#62;", "Residuals", "Trend")
                .doesNotContain("<td><script>");
    }

    @Test
    void mistakesAreNamed() {
        cli.write("plots.csv", table.replaceFirst("V05", "v 05"));
        assertThat(cli.run(RUN + " --json").warnings()).contains("names-alike");
        cli.run(RUN + " --contrast V01,V99").refused("\"V99\"", "not among");
        cli.run(RUN + " --contrast V01").refused("two treatments");
        cli.run(RUN + " --order 1,1").refused("--family");
        cli.run(RUN + " -o means.tif").refused(".csv");
        cli.run("trial plots.csv --value variety --treatment rep").refused("plot 1", "not a number");
        cli.run("trial plots.csv --value yield").refused("--treatment");
        cli.write("plots.csv", table.substring(0, table.length() - 10));
        cli.run(RUN).refused("Line 121");
        assertThat(cli.files()).containsExactly("plots.csv");
    }
}
