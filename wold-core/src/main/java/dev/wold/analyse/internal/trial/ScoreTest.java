package dev.wold.analyse.internal.trial;

import dev.wold.estimate.FTest;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.Progress;
import java.util.Arrays;
import java.util.Optional;

/**
 * The test of the treatments where few plots are repeated. Those few tell the nugget from the soil too poorly for Wald's
 * test, which rejects too often if it takes the nugget as known, and hardly ever if it does not. But if no treatment has an
 * effect then every plot tells of the soil. So the soil is fitted without the treatments, and this is the analysis of
 * variance on that soil.
 */
final class ScoreTest {
    private ScoreTest() {}

    /** This test, if doubt about the soil has left Wald's under half the degrees of freedom of the plots and treatments. */
    static Optional<FTest> inPlaceOf(FTest wald, MixedModel full, Progress progress) {
        Terms terms = full.terms;
        int tested = wald.df1();
        int freedom = terms.residualFreedom();
        if (full.models.each() == 1 || 2 * wald.df2() >= Math.min(tested, freedom)) {
            return Optional.empty();
        }
        Terms without = terms.withoutTreatments();
        // Where other terms take some of the treatments' contrasts, to leave the treatments out is another hypothesis.
        if (terms.kept.length - without.kept.length != tested
                || tested != terms.treatments().size() - 1) {
            return Optional.empty();
        }
        MixedModel soil = Reml.maximise(without, full.models, full.models.starts(), Reml.ROUGH_TOLERANCE, progress)
                .model();
        Factor treatments = terms.treatments();
        double[][] information = Blocks.joined(Blocks.map(
                tested,
                (from, to) ->
                        treatments.totals(soil.project(treatments.atPlots(Blocks.identity(tested + 1, from, to))))));
        double[] scores = Arrays.copyOf(Matrices.transpose(treatments.totals(soil.weights))[0], tested);
        double total = Blocks.dot(soil.weights, without.residuals(new double[without.kept.length]));
        return Cholesky.inPlace(Arrays.copyOf(information, tested))
                .map(factor -> factor.whiten(scores))
                .map(white -> Vectors.dot(white, white))
                .filter(explained -> explained < total)
                .map(explained -> new FTest(explained / tested / ((total - explained) / freedom), tested, freedom));
    }
}
