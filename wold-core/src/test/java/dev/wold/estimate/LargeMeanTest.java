package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeMeanTest {
    private static final Grid GRID =
            Wold.simulate(Model.of("exp", Map.of("theta[1,0]", 0.5, "theta[0,1]", 0.3)), 8, 10, 1);
    /** Every column but the first is a level of a factor. */
    private static final List<Grid> COLUMNS = IntStream.range(1, 10)
            .mapToObj(col -> Grid.of(
                    8,
                    10,
                    IntStream.range(0, 80)
                            .mapToDouble(cell -> cell % 10 == col ? 1 : 0)
                            .toArray()))
            .toList();

    private static final FitOptions SMALL = FitOptions.defaults();
    private static final FitOptions LARGE = SMALL.withCovariates(COLUMNS);

    @Test
    void onWhiteNoiseWaldsTestIsTheAnalysisOfVariance() {
        double mean = Arrays.stream(GRID.toArray()).average().orElseThrow();
        double total = Arrays.stream(GRID.toArray())
                .map(value -> Math.pow(value - mean, 2))
                .sum();
        double between = IntStream.range(0, 10)
                .mapToDouble(col -> 8
                        * Math.pow(
                                Arrays.stream(GRID.window(0, col, 8, 1).toArray())
                                                .average()
                                                .orElseThrow()
                                        - mean,
                                2))
                .sum();
        for (Method method : List.of(Method.AUTO, Method.REML, Method.ML)) {
            FTest test = Fit.of(GRID, Family.exp(0, 0), LARGE.withMethod(method))
                    .wald(Fit.of(GRID, Family.exp(0, 0), SMALL));
            assertThat(test.f()).isCloseTo(between / 9 / ((total - between) / 70), within(1e-3));
            assertThat(test.df1()).isEqualTo(9);
            assertThat(test.df2()).isCloseTo(70, within(0.1));
        }
    }

    @Test
    void autoTakesRemlAndStillGivesTheLikelihoodRatio() {
        Family family = Family.exp(1, 1);
        Fit large = Fit.of(GRID, family, LARGE);
        Fit small = Fit.of(GRID, family, SMALL);
        assertThat(List.of(large.method(), small.method())).containsExactly(Method.REML, Method.ML);
        assertThat(large.diagnostics().orElseThrow().standardDeviation()).isCloseTo(1, within(0.02));
        LikelihoodRatio test = LikelihoodRatio.of(large, small);
        assertThat(test.statistic())
                .isCloseTo(
                        LikelihoodRatio.of(Fit.of(GRID, family, LARGE.withMethod(Method.ML)), small)
                                .statistic(),
                        within(1e-3));
        assertThat(test.warnings()).extracting(Warning::code).containsExactly("large-mean");
        assertThat(test.wald()).contains(large.wald(small));
        Fit named = Fit.of(GRID, family, LARGE.withMethod(Method.REML));
        assertThat(named.wald(small).p()).isCloseTo(large.wald(small).p(), within(1e-9));
        assertThat(large.covariance("covariate[1]", "covariate[1]") / named.covariance("covariate[1]", "covariate[1]"))
                .isBetween(1.001, 1.2);
    }

    @Test
    void covariatesGoByTheirNamesAndAreMatchedByTheirValues() {
        FitOptions two = SMALL.withCovariates(COLUMNS.subList(0, 2)).withCovariateNames(List.of("clay", "sand"));
        Fit both = Fit.of(GRID, Family.exp(1, 0), two);
        Fit sand = Fit.of(GRID, Family.exp(1, 0), SMALL.withCovariates(COLUMNS.subList(1, 2)));
        assertThat(both.summary()).contains("clay", "sand");
        assertThat(both.wald(sand)).isEqualTo(both.wald(List.of("clay")));
        assertThat(both.covariance("clay", "sand"))
                .isEqualTo(both.covariance("covariate[1]", "covariate[2]"))
                .isNotZero();
        assertThatThrownBy(() -> both.covariance("covariate[3]", "clay"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no parameter called 'covariate[3]'");
        assertThatThrownBy(() -> both.wald(Fit.of(GRID, Family.exp(1, 0), SMALL.withCovariates(COLUMNS.subList(4, 5)))))
                .hasMessageContaining("every term of the other");
    }
}
