package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.io.Grids;
import dev.wold.io.internal.json.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalFitCommandTest {
    private static final Grid WHEAT = Grids.read(Checkout.ROOT.resolve("examples/wheat.csv"));

    private final Cli cli;

    RationalFitCommandTest(@TempDir Path folder) {
        cli = new Cli(folder);
        cli.write("wheat.csv", WHEAT);
    }

    /**
     * The figures are those of spatialreg 1.2.6, for {@code y ~ 1} and {@code y ~ row + col}:
     *
     * <pre>{@code
     * w <- nb2listw(dnearneigh(cbind(d$row, d$col), 0, 1.01), style = "B")
     * spautolm(y ~ 1, d, w, family = "CAR", control = list(tol.opt = 1e-12))
     * }</pre>
     */
    @ParameterizedTest
    @CsvSource({
        "constant, 0.2385347676, 0.007873300, 3.936994407, 0.05455413, 0.1321370313, -243.9050612, 493.8101225",
        "linear, 0.2272557881, 0.011454137, 4.087267328, 0.11055509, 0.1340246896, -241.3950845, 492.7901691"
    })
    void dirichletAgreesWithSpatialreg(
            String trend,
            double alpha,
            double alphaError,
            double intercept,
            double interceptError,
            double scale,
            double logLikelihood,
            double aic) {
        JsonNode file = cli.json(
                "fit wheat.csv --family car --order 1 --method dirichlet --symmetry complete --trend " + trend);
        JsonNode estimates = file.get("parameters");
        JsonNode errors = file.get("standardErrors");
        assertThat(estimates.get("alpha[1,0]").number()).isCloseTo(alpha, within(1e-5));
        assertThat(estimates.get("intercept").number()).isCloseTo(intercept, within(1e-4));
        assertThat(estimates.get("scale").number()).isCloseTo(scale, within(1e-5));
        assertThat(errors.get("alpha[1,0]").number()).isCloseTo(alphaError, withinPercentage(1));
        assertThat(errors.get("intercept").number()).isCloseTo(interceptError, withinPercentage(0.1));
        assertThat(file.get("fit").get("logLikelihood").number()).isCloseTo(logLikelihood, within(1e-6));
        assertThat(file.get("fit").get("aic").number()).isCloseTo(aic, within(1e-5));
    }

    @Test
    void predictedValuesAndResidualsAreWrittenAndReported() {
        String fit = "fit wheat.csv --family car --order 1 --method torus";
        JsonNode estimates = cli.json(fit + " --predicted p.npy --residuals r.npy --report fit.html")
                .get("parameters");
        Grid predicted = cli.grid("p.npy");
        double mean = estimates.get("intercept").number();
        double expected = mean
                + estimates.get("alpha[1,0]").number() * (WHEAT.get(4, 7) + WHEAT.get(6, 7) - 2 * mean)
                + estimates.get("alpha[0,1]").number() * (WHEAT.get(5, 6) + WHEAT.get(5, 8) - 2 * mean);
        assertThat(predicted.get(5, 7)).isCloseTo(expected, within(1e-5));
        assertThat(Vectors.plus(predicted.toArray(), 1, cli.grid("r.npy").toArray()))
                .containsExactly(WHEAT.toArray(), within(1e-6));
        assertThat(cli.text("fit.html"))
                .contains("Simulated from the fit", "Predicted values", "Interpolation residuals");
        cli.run(fit + " --residuals r.png").refused("floating point");
    }

    /** The same call with {@code family = "SAR"}. */
    @Test
    void theDirichletSarAgreesWithSpatialreg() {
        JsonNode file = cli.json("fit wheat.csv --family sar --order 1 --method dirichlet --symmetry complete");
        JsonNode estimates = file.get("parameters");

        assertThat(estimates.get("alpha[1,0]").number()).isCloseTo(0.160578826, within(1e-5));
        assertThat(file.get("standardErrors").get("alpha[1,0]").number()).isCloseTo(0.010978364, within(1e-4));
        assertThat(estimates.get("intercept").number()).isCloseTo(3.942849849, within(1e-5));
        assertThat(estimates.get("scale").number()).isCloseTo(0.139438806, within(1e-5));
        assertThat(file.get("fit").get("logLikelihood").number()).isCloseTo(-244.968295175, within(1e-5));
    }
}
