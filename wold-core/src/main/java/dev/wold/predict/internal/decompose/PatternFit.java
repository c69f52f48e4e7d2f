package dev.wold.predict.internal.decompose;

import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The normal law of patterns' coefficients given the data, by generalised least squares together with the trend. */
final class PatternFit {
    private static final int MOST_STEPS = 12;
    /** Random probes of a trace: their noise falls as the root of the count, and each costs a solve. */
    private static final int VARIANCE_DRAWS = 6;

    /** A change of a variance by less than this on the log scale is no reason to go on. */
    private static final double SETTLED_VARIANCE = 0.1;

    /** Nor is a step of the frequencies that gains less than this in twice the log-likelihood. */
    private static final double SETTLED_GAIN = 0.05;

    /** A step turns no cell's phase by more than this, within which the linearisation holds. */
    private static final double LARGEST_TURN = 1.5;

    private static final double UNSHRUNK = 1e4;
    private static final double FIRST_RIDGE = 1e-13;
    private static final double LAST_RIDGE = 1e-6;

    final List<Pattern> patterns;

    private final Whitening whitening;
    private final Observations data;
    private final Cholesky precision;

    /** Those of the patterns, of the trend, and of any further regressors. */
    private final double[] coefficients;

    PatternFit(Whitening whitening, List<Pattern> patterns) {
        this(whitening, patterns, List.of());
    }

    private PatternFit(Whitening whitening, List<Pattern> patterns, List<double[]> further) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.patterns = List.copyOf(patterns);
        NormalEquations equations = new NormalEquations(whitening);
        patterns.forEach(equations::add);
        Arrays.stream(data.design.basis()).forEach(equations::add);
        further.forEach(equations::add);
        equations.add(data.values);
        double[][] products = equations.products();
        int size = products.length - 1;
        double[] right = new double[size];
        Arrays.setAll(right, i -> products[i][size]);
        double[][] left = Arrays.copyOf(products, size);
        Arrays.setAll(left, i -> Arrays.copyOf(left[i], size));
        int at = 0;
        for (Pattern pattern : patterns) {
            for (int end = at + pattern.width() * pattern.lines(); at < end; at++) {
                left[at][at] += 1 / pattern.variance();
            }
        }
        this.precision = factor(left);
        this.coefficients = precision.solve(right);
    }

    /** Where the noise all but vanishes, rounding leaves nothing to tell the stripes' mean from the trend's. */
    private static Cholesky factor(double[][] matrix) {
        for (double ridge = FIRST_RIDGE; ridge < LAST_RIDGE; ridge *= 100) {
            double[][] copy = Matrices.copy(matrix);
            for (int i = 0; i < copy.length; i++) {
                copy[i][i] = copy[i][i] > 0 ? copy[i][i] * (1 + ridge) : 1;
            }
            Optional<Cholesky> factor = Cholesky.inPlace(copy);
            if (factor.isPresent()) {
                return factor.get();
            }
        }
        throw new ComputationException(
                "The waves and stripes cannot be told from the trend. Choose a simpler {@trend}.");
    }

    /** The fit after the frequencies and the stripes' variances have been estimated too. */
    static PatternFit settled(Whitening whitening, List<Pattern> patterns, long seed) {
        PatternFit fit = new PatternFit(whitening, patterns);
        for (int step = 0; step < MOST_STEPS; step++) {
            List<Pattern> next = new ArrayList<>(fit.patterns);
            boolean moved = fit.stepFrequencies(next);
            if (!fit.stepVariances(next, seed) && !moved) {
                break;
            }
            fit = new PatternFit(whitening, next);
        }
        return fit;
    }

    /** A Gauss–Newton step: the parts' derivatives by their frequencies join the regressors. */
    private boolean stepFrequencies(List<Pattern> next) {
        List<double[]> derivatives = new ArrayList<>();
        List<Double> reaches = new ArrayList<>();
        for (Part part : parts()) {
            for (int f = 0; f < part.pattern.frequencies(); f++) {
                double[] slopes = new double[data.count()];
                for (int i = 0; i < slopes.length; i++) {
                    slopes[i] = part.pattern.slope(f, data.cells[i] / data.cols, data.cells[i] % data.cols);
                }
                double middle = Vectors.sum(slopes) / slopes.length;
                Arrays.setAll(slopes, i -> slopes[i] - middle);
                reaches.add(LARGEST_TURN / Math.max(1, Vectors.maxAbs(slopes)));
                derivatives.add(Vectors.product(slopes, part.at(data.cells, data.cols, Math.PI / 2)));
            }
        }
        if (derivatives.isEmpty()) {
            return false;
        }
        double[] solved = new PatternFit(whitening, patterns, derivatives).coefficients;
        double[] steps = Arrays.copyOfRange(solved, coefficients.length, solved.length);
        double[] change = new double[data.count()];
        for (int f = 0; f < steps.length; f++) {
            steps[f] = Math.max(-reaches.get(f), Math.min(reaches.get(f), steps[f]));
            Vectors.addScaled(change, steps[f], derivatives.get(f));
        }
        for (int p = 0, at = 0; p < next.size(); at += patterns.get(p++).frequencies()) {
            next.set(
                    p,
                    next.get(p)
                            .moved(Arrays.copyOfRange(
                                    steps, at, at + next.get(p).frequencies())));
        }
        double[] white = whitening.factor.whiten(change);
        return Vectors.dot(white, white) > SETTLED_GAIN;
    }

    /**
     * MacKay's step towards the likeliest variance: the sum of the squared offsets over the number of them that the data
     * determine. That number is a trace, estimated with random signs, to which a line without data adds exactly 0.
     */
    private boolean stepVariances(List<Pattern> next, long seed) {
        boolean changed = false;
        List<Part> parts = parts();
        for (int p = 0, first = 0; p < parts.size(); first += parts.get(p++).coefficients.length) {
            if (next.get(p) instanceof Stripes stripes) {
                double[] offsets = parts.get(p).coefficients;
                double determined = 0;
                for (int draw = 0; draw < VARIANCE_DRAWS; draw++) {
                    double[] signs = new double[coefficients.length];
                    for (int i = first; i < first + offsets.length; i++) {
                        signs[i] = Seeds.hash(seed + draw, i) < 0 ? -1 : 1;
                    }
                    double[] white = precision.whiten(signs);
                    determined += (offsets.length - Vectors.dot(white, white) / stripes.variance()) / VARIANCE_DRAWS;
                }
                double variance =
                        Math.max(Vectors.dot(offsets, offsets) / Math.max(1, determined), stripes.variance() / 1e6);
                changed |= Math.abs(Math.log(variance / stripes.variance())) > SETTLED_VARIANCE;
                next.set(p, stripes.withVariance(variance));
            }
        }
        return changed;
    }

    /** The fit with next to no shrinking of stripes, which takes them out wholly although the model has absorbed some. */
    PatternFit unshrunk() {
        return new PatternFit(
                whitening,
                patterns.stream()
                        .map(pattern -> pattern instanceof Stripes stripes
                                ? stripes.withVariance(UNSHRUNK * data.variance())
                                : pattern)
                        .toList());
    }

    /** The estimates. */
    List<Part> parts() {
        return split(coefficients);
    }

    /** A draw of the estimates' errors. */
    List<Part> errors(long seed, int draw) {
        double[] noise = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(seed, draw))
                .samples(coefficients.length)
                .toArray();
        return split(precision.backSolve(noise));
    }

    private List<Part> split(double[] all) {
        List<Part> parts = new ArrayList<>();
        int at = 0;
        for (Pattern pattern : patterns) {
            int end = at + pattern.width() * pattern.lines();
            parts.add(new Part(pattern, Arrays.copyOfRange(all, at, end)));
            at = end;
        }
        return parts;
    }

    /** The estimates summed at the observed cells. */
    double[] fitted() {
        return Part.sum(parts(), data.cells, data.cols);
    }

    /** The same for a draw. Taking the estimates out would leave a notch in the spectrum; taking a draw out does not. */
    double[] drawn(long seed) {
        return Vectors.plus(fitted(), 1, Part.sum(errors(seed, -1), data.cells, data.cols));
    }
}
