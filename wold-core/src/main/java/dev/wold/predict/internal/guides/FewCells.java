package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a handful of cells say of the rest of their layer. They are too few to fit a model to, so the result is a mean over
 * a few plausible ones, by their marginal likelihood. Each has a level, a field of the stack's shape, noise, and
 * perhaps a multiple of each guide.
 */
final class FewCells {
    /** The shares of the field and the noise that the field may have. */
    private static final double[] SHAPED = {0.3, 0.7, 0.95};
    /** The variances that a guide's weight may have, against the rest: from none to a guide that leaves next to nothing. */
    private static final double[] GUIDED = {0, 1, 30, 1e3, 3e4};
    /** The variance of the level where other dates have set it, and where nothing has. */
    private static final double KNOWN_LEVEL = 0.7;

    private static final double FREE_LEVEL = 1e4;
    /** Errors that other dates have set count as so many cells. */
    private static final double PRIOR_CELLS = 4;
    /** A model with less of the chances than this is left out. */
    private static final double NEGLIGIBLE = 0.02;

    private final ScaledLayer layer;
    private final EvenTable shape;
    private final List<float[]> guides;
    private final int[] observed;
    private final int[] positions;
    private final boolean known;

    private record Candidate(double shaped, double guided, Cholesky root, double[] white, double score) {}

    /** Takes complete guides of variance 1, and whether other dates have given the layer a mean and errors. */
    FewCells(ScaledLayer layer, EvenTable shape, List<float[]> guides, boolean known) {
        this.layer = layer;
        this.shape = shape;
        this.guides = guides;
        this.known = known;
        this.observed = layer.observed();
        this.positions = shape.positions(observed, layer.cols);
    }

    /** Corrects means and variances, which are by cell, at some cells. The variances must be positive. */
    void correct(int[] cells, double[] means, double[] variances) {
        double[] misses = Arrays.stream(observed)
                .mapToDouble(cell -> (layer.at(cell) - means[cell]) / Math.sqrt(variances[cell]))
                .toArray();
        List<Candidate> candidates = new ArrayList<>();
        for (double shaped : SHAPED) {
            for (double guided : guides.isEmpty() ? new double[1] : GUIDED) {
                candidate(shaped, guided, misses).ifPresent(candidates::add);
            }
        }
        double best = candidates.stream().mapToDouble(Candidate::score).min().orElseThrow();
        candidates.removeIf(candidate -> Math.exp(best - candidate.score) < NEGLIGIBLE);
        double total = candidates.stream()
                .mapToDouble(candidate -> Math.exp(best - candidate.score))
                .sum();
        for (int cell : cells) {
            double[] near = shape.between(shape.positions(new int[] {cell}, layer.cols), positions)[0];
            double mean = 0;
            double square = 0;
            for (Candidate model : candidates) {
                double[] cross = model.root.whiten(covariances(cell, near, model.shaped, model.guided));
                double own = Vectors.dot(cross, model.white);
                double left = 1 + shared(cell, cell, model.guided) - Vectors.dot(cross, cross);
                double chance = Math.exp(best - model.score) / total;
                mean += chance * own;
                square += chance * (own * own + unit(model.white) * left);
            }
            means[cell] += Math.sqrt(variances[cell]) * mean;
            variances[cell] *= Math.max(0, square - mean * mean);
        }
    }

    private Optional<Candidate> candidate(double shaped, double guided, double[] misses) {
        double[][] covariance = shape.between(positions, positions);
        for (int i = 0; i < observed.length; i++) {
            covariance[i] = covariances(observed[i], covariance[i], shaped, guided);
            covariance[i][i] += 1 - shaped;
        }
        return Cholesky.inPlace(covariance).map(root -> {
            double[] white = root.whiten(misses);
            double count = observed.length + (known ? PRIOR_CELLS : -1);
            return new Candidate(
                    shaped, guided, root, white, (root.logDeterminant() + count * Math.log(squares(white))) / 2);
        });
    }

    private double squares(double[] white) {
        // Guides may explain so much that the errors from other dates say little of what is left.
        return Vectors.dot(white, white) + (known ? PRIOR_CELLS * (guides.isEmpty() ? 0.6 : 0.05) : 1e-12);
    }

    /** The variance of the field and the noise, widened as Student's law would at 95%. */
    private double unit(double[] white) {
        double freedom = observed.length + (known ? PRIOR_CELLS : -1);
        double unit = squares(white) / freedom * (1 + 2.5 / freedom + 10 / (freedom * freedom));
        // So few cells cannot show that a date is calmer than the others, unless a guide explains it.
        return known && guides.isEmpty() ? Math.max(0.6, unit) : unit;
    }

    private double[] covariances(int cell, double[] near, double shaped, double guided) {
        double[] covariances = new double[observed.length];
        Arrays.setAll(covariances, i -> shaped * near[i] / shape.values[0] + shared(cell, observed[i], guided));
        return covariances;
    }

    /** What the level and the guides add to the covariance of two cells. */
    private double shared(int first, int second, double guided) {
        double sum = known ? KNOWN_LEVEL + guided : FREE_LEVEL * (1 + guided);
        for (float[] guide : guides) {
            sum += guided * guide[first] * guide[second] / guides.size();
        }
        return sum;
    }
}
