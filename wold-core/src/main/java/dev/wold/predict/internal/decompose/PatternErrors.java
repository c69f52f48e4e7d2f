package dev.wold.predict.internal.decompose;

import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.internal.layer.FieldModel;
import java.util.Arrays;
import java.util.List;

/**
 * What the patterns' uncertainty adds to the variance of a fill. An error in them is partly made good, since kriging
 * carries it from the data into the gaps with the opposite sign; what is left is independent of the kriging error. It
 * is averaged over draws, except on lines without data, where it is the stripes' whole variance.
 */
final class PatternErrors {
    /** The noise of the errors falls as the root of this count, and each draw costs a solve. */
    private static final int DRAWS = 16;

    private static final double TOLERANCE = 1e-2;

    private PatternErrors() {}

    static double[] variances(PatternFit fit, FieldModel remainder, int[] gaps) {
        Observations data = remainder.data();
        long seed = remainder.recipe().settings().seed();
        KrigingSystem system = new KrigingSystem(Whitening.of(data, Families.spectrum(remainder.model()), seed));
        double[][] trend = data.design.basisAt(gaps);
        List<boolean[]> seen =
                fit.patterns.stream().map(pattern -> seen(pattern, data)).toList();
        double[] variances = new double[gaps.length];
        for (int draw = 0; draw < DRAWS; draw++) {
            remainder.recipe().settings().progress().report("Errors of the patterns", draw, DRAWS);
            List<Part> errors = fit.errors(seed, draw);
            for (int p = 0; p < errors.size(); p++) {
                double[] coefficients = errors.get(p).coefficients;
                boolean[] lines = seen.get(p);
                int width = errors.get(p).pattern.width();
                Arrays.setAll(coefficients, i -> lines[i / width] ? coefficients[i] : 0);
            }
            KrigingSystem.Solution solution = system.solve(Part.sum(errors, data.cells, data.cols), TOLERANCE);
            double[] left =
                    Vectors.plus(Part.sum(errors, gaps, data.cols), -1, Vectors.pick(system.predict(solution), gaps));
            Vectors.addCombination(left, Vectors.scaled(solution.trend, -1), trend, 0, trend.length, 0, left.length);
            Vectors.addScaled(variances, 1.0 / DRAWS, Vectors.product(left, left));
        }
        for (int p = 0; p < seen.size(); p++) {
            Pattern pattern = fit.patterns.get(p);
            for (int t = 0; t < gaps.length; t++) {
                variances[t] +=
                        seen.get(p)[pattern.line(gaps[t] / data.cols, gaps[t] % data.cols)] ? 0 : pattern.variance();
            }
        }
        return variances;
    }

    private static boolean[] seen(Pattern pattern, Observations data) {
        boolean[] seen = new boolean[pattern.lines()];
        for (int cell : data.cells) {
            seen[pattern.line(cell / data.cols, cell % data.cols)] = true;
        }
        return seen;
    }
}
