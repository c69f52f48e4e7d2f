package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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
        // The columns run from V through Z to AE.
        cli.write(
                "plots.csv",
                Pattern.compile("(\n\\d+,)(\\d+)")
                        .matcher(table.replace("NA", "*"))
                        .replaceAll(line -> line.group(1)
                                + "V W X Y Z AA AB AC AD AE".split(" ")[Integer.parseInt(line.group(2)) - 1]));
        assertThat(contrast(RUN + " --contrast V01,V02")).isEqualTo(expected);
    }

    @Test
    void aTableWithoutPositionsIsOfIndependentPlots() {
        String contrast = RUN + " --contrast V01,V02";
        double expected = contrast(contrast + " --family exp --order 0,0");
        cli.write("plots.csv", table.replaceAll("(?m)^([^,]*,){3}", ""));
        assertThat(contrast(contrast + " --report r.html")).isCloseTo(expected, within(1e-9));
        assertThat(cli.run(RUN + " --json").warnings()).containsExactly("no-positions");
        cli.write("plots.csv", cli.text("plots.csv") + "Total,6.1\n");
        assertThat(cli.run(RUN + " --json").warnings()).contains("totals-as-plots");
        cli.run(RUN + " --family matern").refused("positions", "--coordinates");
    }

    @Test
    void severalTraitsAreEachAnalysedAsIfAlone() {
        cli.write(
                "plots.csv",
                table.replaceAll("(?m),([^,\n]*)$", ",$1,-$1")
                        .replace("-yield", "loss")
                        .replace("-NA", "-9999"));
        List<JsonNode> traits = cli.json(RUN + " --value loss --control V01 -o m.csv --plots p.csv --report r.html")
                .get("traits")
                .items();
        assertThat(traits.get(1).get("value").text()).isEqualTo("loss");
        List<JsonNode> ofLoss = traits.get(1).get("contrasts").items();
        assertThat(ofLoss).hasSize(29);
        assertThat(ofLoss.get(28).get("contrast").text()).isEqualTo("V05 - V01");
        assertThat(-ofLoss.get(28).get("estimate").number())
                .isCloseTo(contrast(RUN + " --contrast V05,V01"), within(1e-6));
        assertThat(cli.text("m.csv")).startsWith("trait,level,").hasLineCount(61);
        assertThat(cli.text("p.csv")).contains("yield_score,loss_trend");
        cli.run(RUN + " --value variety").refused("For \"variety\"", "not a number");
    }

    @Test
    void thePageNamesNoWinnerAmongEqualMeans() {
        cli.write("plots.csv", "variety,yield\na,1\na,3\nb,3\nb,1.2\nc,2.9\nc,1\n");
        cli.run(RUN + " --random variety --report r.html").done();
        assertThat(cli.text("r.html"))
                .contains("No treatment is best", "shrunk")
                .doesNotContain("highest mean");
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
        cli.run(RUN + " --control V99").refused("--control", "not among");
        cli.run(RUN + " --each-field").refused("--each-field", "This trial has 1");
        cli.run(RUN + " --site-means s.csv").refused("several fields");
        cli.run(RUN + " --order 1,1").refused("--family");
        cli.run(RUN + " -o means.tif").refused(".csv");
        cli.run("trial plots.csv --value variety --treatment rep").refused("plot 1", "not a number");
        cli.run("trial plots.csv --value yield").refused("--treatment");
        cli.write("plots.csv", table.substring(0, table.length() - 10));
        cli.run(RUN).refused("Line 121");
        assertThat(cli.files()).containsExactly("plots.csv");
    }
}
