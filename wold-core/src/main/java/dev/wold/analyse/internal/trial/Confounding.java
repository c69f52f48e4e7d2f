package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The contrasts of a factor's means that the plots cannot tell from other fixed terms. A factorial in small blocks gives up
 * its highest interaction in this way on purpose, and takes it as 0.
 */
final class Confounding {
    /** Of a mean's weight on a column, in units of that column. Less is rounding. */
    private static final double ROUNDING = 1e-6;

    private final Basis lost = new Basis();
    private final int levels;

    /** @param defects for each level, what {@link Aliasing#defects} finds of its mean */
    Confounding(List<double[]> defects) {
        levels = defects.size();
        for (double[] byLevel : Matrices.transpose(defects.toArray(double[][]::new))) {
            double average = Vectors.sum(byLevel) / levels;
            double[] centred =
                    Arrays.stream(byLevel).map(defect -> defect - average).toArray();
            if (Vectors.maxAbs(centred) > ROUNDING) {
                lost.add(centred);
            }
        }
    }

    /** How many contrasts are lost. */
    int size() {
        return lost.vectors.size();
    }

    /** The means with those contrasts at 0. */
    SparseRows removed(SparseRows means) {
        return size() == 0
                ? means
                : means.combined(Arrays.stream(Blocks.identity(levels, 0, levels))
                        .map(lost::remainder)
                        .toArray(double[][]::new));
    }

    /** Of the span of some orthonormal contrasts, the part that holds nothing that is lost. */
    double[][] estimable(double[][] contrasts) {
        if (size() == 0 || contrasts.length == 0) {
            return contrasts;
        }
        Basis weights = new Basis();
        lost.vectors.stream()
                .map(contrast -> Matrices.multiply(contrasts, contrast))
                .filter(overlap -> Vectors.maxAbs(overlap) > ROUNDING)
                .forEach(weights::add);
        int overlapping = weights.vectors.size();
        Arrays.stream(Blocks.identity(contrasts.length, 0, contrasts.length)).forEach(weights::add);
        return Matrices.multiply(weights.from(overlapping), contrasts);
    }

    /** The contrasts that are 0 if all means are equal. */
    SparseRows differences(SparseRows means) {
        if (size() == 0) {
            return means.differences();
        }
        Basis all = new Basis();
        double[] level = new double[levels];
        Arrays.fill(level, 1);
        all.add(level);
        Arrays.stream(Blocks.identity(levels, 0, levels)).forEach(all::add);
        return means.combined(estimable(all.from(1)));
    }
}
