package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Which free columns of a trial's terms the earlier ones span, and how. */
final class Aliasing {
    /** A column with less than this share of its squares outside the earlier ones is a combination of them. */
    private static final double ALIASED = 1e-9;
    /** A part of such a combination that is smaller than this, relative to the whole, is rounding. */
    private static final double ROUNDING = 1e-6;

    /** The columns that are spanned. */
    final List<Integer> dropped = new ArrayList<>();
    /** For each of those, a combination of the columns that is 0 at every plot, scaled to the column's root mean square. */
    private final SparseRows relations;

    /** @param free the columns to look at, in order */
    Aliasing(SparseRows all, int[] free) {
        double[][] whole = all.gram();
        double[][] gram =
                IntStream.of(free).mapToObj(c -> Vectors.pick(whole[c], free)).toArray(double[][]::new);
        List<Integer> spanned = new ArrayList<>();
        boolean[] kept = new boolean[free.length];
        for (int c = 0; c < free.length; c++) {
            kept[c] = gram[c][c] > ALIASED * whole[free[c]][free[c]];
            for (int later = c + 1; kept[c] && later < free.length; later++) {
                if (gram[c][later] != 0) {
                    Vectors.addScaled(gram[later], -gram[c][later] / gram[c][c], gram[c], later, free.length);
                }
            }
            if (!kept[c]) {
                spanned.add(c);
                dropped.add(free[c]);
            }
        }
        relations = new SparseRows(spanned.size(), all.width, r -> {
            int last = spanned.get(r);
            double squares = whole[free[last]][free[last]];
            double[] parts = new double[free.length];
            double[] relation = new double[all.width];
            parts[last] = 1;
            for (int c = last; c >= 0 && squares > 0; c--) {
                parts[c] = kept[c] ? -Vectors.dot(gram[c], parts) / gram[c][c] : parts[c];
                boolean real = parts[c] * parts[c] * whole[free[c]][free[c]] > ROUNDING * ROUNDING * squares;
                relation[free[c]] = real ? parts[c] / Math.sqrt(squares / all.size()) : 0;
            }
            return relation;
        });
    }

    /** Numbers that are the same for two combinations of the columns exactly when the plots tell their difference. */
    double[] defects(double[] weights) {
        return relations.times(weights);
    }

    /** Whether a later column depends on those in a range, so that their coefficients mean nothing alone. */
    boolean neededLater(int from, int to) {
        double[][] parts = relations.columns(from, to);
        return IntStream.range(0, parts.length).anyMatch(r -> dropped.get(r) >= to && Vectors.maxAbs(parts[r]) > 0);
    }
}
