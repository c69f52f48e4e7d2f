package dev.wold.estimate.internal;

import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.problem.SpectralInformation;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Drops the coefficients that a large model does not need. Each round works on the quadratic approximation at the last
 * fit, where dropping or restoring a coefficient is one sweep of a matrix, and then refits what is left.
 */
final class Deletion {
    /** The squared z below which a coefficient goes: 5% for backward deletion, and a fall in AIC for a subset. */
    private static final double SIGNIFICANT = 3.8415;

    private static final double WORTH_AIC = 2;
    /** Gives a finite variance to what the data do not pin down. */
    private static final double RIDGE = 0.01;

    private final Fitter fitter;
    private final boolean restores;
    private final double threshold;
    private final Map<String, Double> deleted = new LinkedHashMap<>();

    Deletion(Fitter fitter, Selection selection) {
        this.fitter = fitter;
        this.restores = selection == Selection.SUBSET;
        this.threshold = restores ? WORTH_AIC : SIGNIFICANT;
    }

    /** The models that were fitted, the last first. It notes the z at which each coefficient went. */
    List<Scored> from(Problem largest) {
        List<Scored> path = new ArrayList<>(List.of(fitter.estimate(largest)));
        for (Set<String> drop = choose(path.get(0)); !drop.isEmpty(); drop = choose(path.get(0))) {
            path.add(0, fitter.estimate(without(path.get(0), drop)));
        }
        path.set(0, path.get(0).withDetail("deleted", deleted));
        return path;
    }

    private static Problem without(Scored last, Set<String> drop) {
        Problem problem = last.problem();
        ParameterSpace smaller = problem.space().dropping(drop);
        try {
            ParameterSpace started = smaller.startingAt(last.estimate().model());
            Families.check(started.template());
            return problem.from(started);
        } catch (InputException invalidWithoutThem) {
            return new Problem(problem.data(), problem.family(), smaller, problem.options(), false);
        }
    }

    private Set<String> choose(Scored fit) {
        List<String> names = fit.problem().space().coordinates().stream()
                .filter(Deletion::isCoefficient)
                .map(ParameterSpace.Coordinate::name)
                .toList();
        double[][] covariance =
                names.isEmpty() ? new double[0][] : fitter.uncertainty(fit).among(names);
        if (Cholesky.of(covariance).isEmpty() && fit.problem().gaussian()) {
            covariance = expected(fit).among(names);
        }
        if (Cholesky.of(covariance).isEmpty()) {
            throw new ComputationException(
                    "Coefficients cannot be deleted from " + fit.problem().family()
                            + ", because it has no standard errors here. Start from a lower order, or use {@select bic}.");
        }
        double[] values =
                names.stream().mapToDouble(fit.estimate().model()::parameter).toArray();
        Set<String> drop = new HashSet<>();
        for (int i = next(covariance, values); i >= 0; i = next(covariance, values)) {
            if (drop.add(names.get(i))) {
                deleted.put(names.get(i), values[i] / Math.sqrt(covariance[i][i]));
            } else {
                drop.remove(names.get(i));
                deleted.remove(names.get(i));
            }
            sweep(covariance, values, i);
        }
        return drop;
    }

    /** Stands in where a model is too large to have standard errors. What the data do not pin down then goes first. */
    private static Uncertainty expected(Scored fit) {
        ParameterSpace space = fit.problem().space();
        double[] point = space.point(fit.estimate().model());
        double[][] information = new SpectralInformation(fit.problem().data()).at(space, point);
        for (int i = 0; i < point.length; i++) {
            information[i][i] += RIDGE;
        }
        return Cholesky.inPlace(information)
                .map(factor -> Uncertainty.of(space, point, factor.inverse()))
                .orElse(Uncertainty.NONE);
    }

    /** A coefficient at a lag, not a level, an exponent or a variance. */
    private static boolean isCoefficient(ParameterSpace.Coordinate coordinate) {
        return coordinate.name().endsWith("]") && coordinate.domain() != Term.Domain.LOG_VARIANCE;
    }

    /** The move that gains most, or −1. A dropped coefficient has a negative diagonal. */
    private int next(double[][] swept, double[] values) {
        int best = -1;
        double most = 1e-9;
        for (int i = 0; i < values.length; i++) {
            double squared = values[i] * values[i] / Math.abs(swept[i][i]);
            double gain = swept[i][i] > 0 ? threshold - squared : restores ? squared - threshold : 0;
            if (gain > most) {
                best = i;
                most = gain;
            }
        }
        return best;
    }

    /** Conditions the estimates on coefficient {@code k} being 0, or undoes that. */
    private static void sweep(double[][] matrix, double[] values, int k) {
        double pivot = matrix[k][k];
        double[] row = matrix[k].clone();
        double value = values[k];
        for (int i = 0; i < values.length; i++) {
            Vectors.addScaled(matrix[i], -row[i] / pivot, row);
            values[i] -= row[i] / pivot * value;
        }
        for (int i = 0; i < values.length; i++) {
            matrix[i][k] = row[i] / Math.abs(pivot);
            matrix[k][i] = matrix[i][k];
        }
        matrix[k][k] = -1 / pivot;
        values[k] = value / Math.abs(pivot);
    }
}
