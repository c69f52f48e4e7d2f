package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Robinson's averaged periodogram, on a lattice. Each exponent makes the spectrum's sum over the half of the band that
 * is nearer its pole, as a share of the sum over the whole band, equal the periodogram's. The sums are the discrete
 * ones: the integrals of the usual closed form count the pole itself, which the periodogram does not hold.
 */
final class AveragedPeriodogram {
    private static final int MOST_STEPS = 100;
    private static final double TOLERANCE = 1e-10;

    private AveragedPeriodogram() {}

    /** Whether only exponents and one level are free. */
    static boolean suits(ParameterSpace space) {
        Set<String> exponents = Memory.limits(space.template()).keySet();
        List<ParameterSpace.Coordinate> others = space.coordinates().stream()
                .filter(coordinate -> !exponents.contains(coordinate.name()))
                .toList();
        return others.size() <= 1
                && others.stream()
                        .allMatch(level ->
                                level.domain() == Term.Domain.VARIANCE || level.domain() == Term.Domain.LOG_VARIANCE);
    }

    static Estimate estimate(Problem problem, Ordinates ordinates, TaperedSample window) {
        ParameterSpace space = problem.space();
        double[] point = space.start();
        double[][] scores = ordinates.information(1).scores(space, point);
        double[][] sets = Arrays.stream(scores)
                .map(score -> nearerHalf(score, ordinates.counts()))
                .toArray(double[][]::new);
        double[] targets = Vectors.log(Matrices.multiply(sets, ordinates.values()));
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] spectrum =
                    Vectors.exp(ordinates.surface(space.model(point)).log());
            double[] sums = Matrices.multiply(sets, spectrum);
            double[][] shares = new double[sets.length][];
            Arrays.setAll(shares, i -> Vectors.scaled(Vectors.product(sets[i], spectrum), 1 / sums[i]));
            double[][] inverse = inverse(Matrices.multiply(shares, Matrices.transpose(scores)));
            double[] move = Matrices.multiply(inverse, Vectors.plus(targets, -1, Vectors.log(sums)));
            if (Vectors.maxAbs(move) < TOLERANCE) {
                return BandEstimator.at(
                        problem,
                        point,
                        true,
                        () -> Optional.of(Matrices.gram(Matrices.multiply(inverse, shares))),
                        window.inflation());
            }
            point = Vectors.plus(point, 1 / Math.max(1, Vectors.maxAbs(move)), move);
        }
        throw tooNarrow();
    }

    /** 1 where a score is at least its median; for the level, whose score is constant, that is the whole band. */
    private static double[] nearerHalf(double[] score, double[] counts) {
        double[] sorted = IntStream.range(0, score.length)
                .filter(at -> counts[at] > 0)
                .mapToDouble(at -> score[at])
                .sorted()
                .toArray();
        double median = sorted[sorted.length / 2] - TOLERANCE;
        double[] set = new double[score.length];
        Arrays.setAll(set, at -> counts[at] > 0 && score[at] >= median ? 1 : 0);
        return set;
    }

    private static double[][] inverse(double[][] matrix) {
        double[][] transposed = Matrices.transpose(matrix);
        return Matrices.multiply(
                Cholesky.inPlace(Matrices.gram(transposed))
                        .orElseThrow(AveragedPeriodogram::tooNarrow)
                        .inverse(),
                transposed);
    }

    private static ComputationException tooNarrow() {
        return new ComputationException(
                "The band's two halves do not determine the memory. Widen {@bandwidth}, or use {@method gph}.");
    }
}
