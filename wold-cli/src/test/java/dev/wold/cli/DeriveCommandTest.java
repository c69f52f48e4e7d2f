package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeriveCommandTest {
    private final Cli cli;

    DeriveCommandTest(@TempDir Path folder) {
        cli = new Cli(folder);
        cli.write("car.json", Model.of("car", Map.of("alpha[1,0]", 0.3, "alpha[0,1]", 0.17)));
        cli.write("noise.json", Model.of("exp", Map.of()));
    }

    private double variance(String operations) {
        cli.run("derive " + operations + " -o out.json").done();
        return ModelFiles.read(cli.path("out.json")).variance();
    }

    @Test
    void operationsAreDoneInTheOrderTyped() {
        // The variance of the CAR's block sums, from a dense computation in NumPy.
        double blocks = 13.30992892;
        assertThat(variance("car.json --aggregate 2,2 --add noise.json")).isCloseTo(blocks + 1, within(1e-5));
        assertThat(variance("car.json --add noise.json --aggregate 2,2")).isCloseTo(blocks + 4, within(1e-5));
    }

    @Test
    void aFilterIsReadFromAGridFileAndKeptInTheModelFile() {
        cli.write("weights.csv", "0.5,-3e-5\n2,0\n");
        assertThat(variance("noise.json --filter weights.csv")).isCloseTo(4.25 + 9e-10, within(1e-12));
        assertThat(cli.json("derive car.json --filter weights.csv")
                        .get("family")
                        .text())
                .isEqualTo("rsd");
    }

    @Test
    void theSummaryListsTheCoefficients() {
        assertThat(cli.run("derive car.json --sample 2,2 --approximate-car 2 --match rd")
                        .done()
                        .out())
                .contains("car", "alpha[1,-1]");
    }

    @Test
    void badRequestsAreRefused() {
        cli.write("gappy.csv", "1,\n1,1\n");
        cli.write("zero.csv", "0,0\n0,0\n");
        cli.write("invalid.json", Model.of("car", Map.of("alpha[1,0]", -0.6)));
        cli.run("derive car.json").refused("--sample");
        cli.run("derive car.json --sample 2,2 --match rd").refused("--approximate-car");
        cli.run("derive car.json --sample 0,2").refused("1 to 64");
        cli.run("derive car.json --aggregate 99999,99999").refused("1 to 64");
        cli.run("derive car.json --approximate-car 0").refused("1 to 14");
        cli.run("derive car.json --filter gappy.csv").refused("gaps");
        cli.run("derive car.json --filter zero.csv").refused("largest weight");
        cli.run("derive car.json --add invalid.json").refused("A must be positive", "(3.1416, 0.0000)");
    }
}
