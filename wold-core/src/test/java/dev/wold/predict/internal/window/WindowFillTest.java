package dev.wold.predict.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.Depths;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowFillTest {
    private static final Grid TRUTH = Fields.terrain(40, 40, 3);
    private static final Grid GAPPY = Fields.hide(TRUTH, (row, col) -> Math.hypot(row - 18, col - 22) < 7);
    private static final int[] GAPS = Targets.of(GAPPY, FillOptions.defaults(), false);

    private static GapLaw law(FillOptions options) {
        return WindowFill.of(WindowLayer.of(GAPPY, GAPS, List.of()), Recipe.of(options));
    }

    @Test
    void drawnErrorsHaveTheCorrelationsOfADenseSolve() {
        GapLaw law = law(FillOptions.defaults().withModel(Fields.TERRAIN));
        int members = 4096;
        JointErrors.Sampler sampler = Prediction.of(GAPPY, law).joint().sampler(1, members);
        double[][] root = new double[GAPS.length][members];
        for (int block = 0; block < JointErrors.blocks(members); block++) {
            double[][] scores = sampler.blocks().apply(block);
            for (int gap = 0; gap < GAPS.length; gap++) {
                System.arraycopy(
                        Vectors.scaled(scores[gap], 1 / Math.sqrt(members)),
                        0,
                        root[gap],
                        block * JointErrors.BLOCK,
                        JointErrors.BLOCK);
            }
        }

        EvenTable table = Families.spectrum(Fields.TERRAIN).covariance(39, 39).table();
        int[] observed = table.positions(Depths.observed(GAPPY), 40);
        int[] gaps = table.positions(GAPS, 40);
        Cholesky dense = Cholesky.of(table.between(observed, observed)).orElseThrow();
        double[][] cross =
                Arrays.stream(table.between(gaps, observed)).map(dense::whiten).toArray(double[][]::new);
        double[][] prior = table.between(gaps, gaps);
        for (int a = 0; a < gaps.length; a++) {
            for (int b = 0; b <= a; b++) {
                double covariance = prior[a][b] - Vectors.dot(cross[a], cross[b]);
                assertThat(Vectors.dot(root[a], root[b]))
                        .isCloseTo(covariance / Math.sqrt(law.variances()[a] * law.variances()[b]), within(0.1));
            }
        }
    }

    @Test
    void withEveryStageOffTheMeansAreThoseOfTheStationaryModel() {
        GapLaw bare = law(FillOptions.defaults().withSkipped(EnumSet.allOf(Stage.class)));
        double[] stationary = law(FillOptions.defaults().withStationary(true)).means();
        assertThat(bare.means()).containsExactly(stationary, within(1e-9));
        assertThat(law(FillOptions.defaults()).means()).isNotEqualTo(bare.means());
    }

    @Test
    void aTileAveragesOverThePosterior() {
        FitOptions bayes =
                FitOptions.defaults().withMethod(Method.BAYES).withChains(1).withDraws(20);
        FillOptions tiled = FillOptions.defaults().withFamily(Family.exp(1, 0)).withTile(32);
        Prediction mixed = Wold.fill(GAPPY, tiled.withFit(bayes));
        Grid plugged = Wold.fill(GAPPY, tiled.withModel(mixed.model())).standardErrors();
        assertThat(mixed.law().applied().posterior()).hasSize(20);
        double[] ratios = Arrays.stream(GAPS)
                .mapToDouble(
                        cell -> mixed.standardErrors().get(cell / 40, cell % 40) / plugged.get(cell / 40, cell % 40))
                .toArray();
        assertThat(Arrays.stream(ratios))
                .allMatch(ratio -> Math.abs(ratio - 1) < 0.1)
                .anyMatch(ratio -> Math.abs(ratio - 1) > 1e-4);
    }
}
