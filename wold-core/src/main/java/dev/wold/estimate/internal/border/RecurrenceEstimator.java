package dev.wold.estimate.internal.border;

import dev.wold.describe.internal.SampleCovariances;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.grid.Lag;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.rational.DistanceClasses;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ParameterSpace.Coordinate;
import dev.wold.model.internal.space.ValidRegion;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.ComputationException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The extended Yule-Walker equations (9) of Ippoliti, Martin and Bhansali, {@code A(T)γ(u) = scale·beta[u]}, on the
 * sample covariances. Beyond the lags of {@code B} the right side is 0, which gives {@code A} by least squares; within
 * them the left side then gives {@code B}. The Vecchia likelihood of the result lets a criterion identify the orders.
 */
public final class RecurrenceEstimator implements Estimator {
    /** An invalid solution is moved until {@code A} and {@code B} are at least this at every frequency. */
    private static final double MARGIN = 1e-3;

    private static final Warning MOVED = new Warning(
            "moved-to-valid",
            "The Yule-Walker equations gave no valid model, so this is the nearest one. Use {@method ml} to estimate it.");

    @Override
    public Method method() {
        return Method.YULE_WALKER;
    }

    @Override
    public Optional<String> objection(Problem problem) {
        Model model = problem.space().template();
        return Set.of("car", "dc", "rsd").contains(model.family())
                        && model.parameter(Families.NUGGET.name()) == 0
                        && Memory.in(model).isEmpty()
                        && problem.space().products().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "it is for arma, and for car, dc and rsd that are not separable, without a nugget or long memory");
    }

    @Override
    public Estimate estimate(Problem problem) {
        Observations data = problem.data();
        ParameterSpace space = problem.space();
        List<Lag> equations = equations(space.template());
        int reach = 2
                * Stream.concat(equations.stream(), lags(space.template(), Factor.B).stream())
                        .mapToInt(lag -> Math.max(lag.row(), Math.abs(lag.col())))
                        .max()
                        .orElse(0);
        EvenTable sample =
                SampleCovariances.of(data.grid(data.values), reach, reach).unbiased();
        double[] solved = numerator(space, denominator(space, equations, sample), sample);
        double[] valid = isValid(space.model(solved))
                ? solved
                : ValidRegion.of(space)
                        .map(region -> region.withMargin(solved, MARGIN))
                        .orElse(solved);
        Model model = space.model(valid);
        double likelihood = Whitening.of(
                        data,
                        Families.spectrum(model),
                        problem.options().settings().seed())
                .logLikelihood();
        Estimate estimate = Estimate.of(
                model.with(data.mean()), OptionalDouble.of(likelihood), true, () -> LinearTrend.ordinary(data)
                        .uncertainty(model));
        return Arrays.equals(valid, solved) ? estimate : estimate.withWarning(MOVED);
    }

    private static boolean isValid(Model model) {
        return Stream.of(Factor.values()).allMatch(factor -> factor.of(model).isPositive());
    }

    private static Set<Lag> lags(Model model, Factor factor) {
        return new Series(factor.series(), model.parameters()).coefficients().keySet();
    }

    /** The nearest whole distance classes beyond the lags of {@code B} that are enough, and reach as far as those of {@code A}. */
    private static List<Lag> equations(Model model) {
        Set<Lag> unknown = lags(model, Factor.A);
        Set<Lag> skipped = lags(model, Factor.B);
        for (int order = 1; ; order++) {
            List<Lag> within = DistanceClasses.ofOrder(order);
            List<Lag> beyond =
                    within.stream().filter(lag -> !skipped.contains(lag)).toList();
            // Beyond B the diagonals alone cannot tell the rows from the columns.
            if (within.containsAll(unknown) && beyond.size() >= (skipped.isEmpty() ? 1 : 2) * unknown.size()) {
                return beyond;
            }
        }
    }

    /** {@code A(T)γ(u)}. */
    private static double filtered(Model model, EvenTable sample, Lag at) {
        return Factor.A.of(model).bothHalves().entrySet().stream()
                .mapToDouble(term -> term.getValue()
                        * sample.get(
                                at.row() + term.getKey().row(),
                                at.col() + term.getKey().col()))
                .sum();
    }

    /** The left side is linear in the free coefficients of {@code A}, so one step solves for them. */
    private static double[] denominator(ParameterSpace space, List<Lag> equations, EvenTable sample) {
        double[] point = space.start();
        int[] free = IntStream.range(0, point.length)
                .filter(i -> Series.lagOf(
                                Factor.A.series(), space.coordinates().get(i).name())
                        .isPresent())
                .toArray();
        double[] now = sides(space.model(point), equations, sample);
        double[][] slopes = new double[free.length][];
        for (int k = 0; k < free.length; k++) {
            double[] moved = point.clone();
            moved[free[k]]++;
            slopes[k] = Vectors.plus(sides(space.model(moved), equations, sample), -1, now);
        }
        double[] step = Cholesky.inPlace(Matrices.gram(slopes))
                .orElseThrow(RecurrenceEstimator::singular)
                .solve(Matrices.multiply(slopes, now));
        for (int k = 0; k < free.length; k++) {
            point[free[k]] -= step[k];
        }
        return point;
    }

    private static double[] sides(Model model, List<Lag> equations, EvenTable sample) {
        return equations.stream()
                .mapToDouble(lag -> filtered(model, sample, lag))
                .toArray();
    }

    private static double[] numerator(ParameterSpace space, double[] point, EvenTable sample) {
        Model model = space.model(point);
        double scale = filtered(model, sample, Lag.ZERO);
        if (!(scale > 0)) {
            throw singular();
        }
        ToDoubleFunction<String> beta = name ->
                filtered(model, sample, Series.lagOf(Factor.B.series(), name).orElseThrow()) / scale;
        double[] whole = point.clone();
        for (int i = 0; i < whole.length; i++) {
            Coordinate coordinate = space.coordinates().get(i);
            if (coordinate.domain().logarithmic()) {
                whole[i] = Math.log(scale);
            } else if (Series.lagOf(Factor.B.series(), coordinate.name()).isPresent()) {
                whole[i] =
                        coordinate.names().stream().mapToDouble(beta).average().orElseThrow();
            }
        }
        return whole;
    }

    private static ComputationException singular() {
        return new ComputationException(
                "The Yule-Walker equations have no usable solution on this grid. Use a lower order, or {@method ml}.");
    }
}
