package dev.wold.internal.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS whose first guess at the curvature is supplied afresh at every point. Given the Fisher
 * information it starts as Fisher scoring and then learns what that misses. Points outside the valid region are
 * answered with an infinite value, and the line search backs away from them. No library at hand does either.
 */
public final class Minimiser {
    private static final int MAX_ITERATIONS = 300;
    private static final int MAX_BACKTRACKS = 30;
    /** Past steps that correct the curvature: more save evaluations, until they are stale. */
    private static final int MEMORY = 20;
    /** The longest move of a coordinate: beyond it the quadratic model of a log-spectrum is seldom true. */
    private static final double MAX_STEP = 1.5;
    /** Keeps a direction that the data say nothing of from taking a long step. */
    private static final double RIDGE = 0.01;

    private static final double SUFFICIENT_DECREASE = 1e-4;
    /** A stalled search has converged if it expects less gain than this, which is below any statistical meaning. */
    private static final double NEGLIGIBLE_GAIN = 1e-3;

    /** A function to minimise, on the scale of a negative log-likelihood. */
    public interface Objective {
        /** The value at a point, writing its gradient; infinite where the point is not valid. */
        double evaluate(double[] point, double[] gradient);

        /** A positive semi-definite guess at the Hessian at a valid point. */
        double[][] curvature(double[] point);

        /** The evaluations after which the search gives up. */
        default int patience() {
            return Integer.MAX_VALUE;
        }
    }

    /** Where a search ended. */
    public static final class Result {
        public final double[] point;
        public final double value;
        public final boolean converged;
        public final int evaluations;

        Result(double[] point, double value, boolean converged, int evaluations) {
            this.point = point;
            this.value = value;
            this.converged = converged;
            this.evaluations = evaluations;
        }
    }

    private final Objective objective;
    private final List<double[]> moves = new ArrayList<>();
    private final List<double[]> changes = new ArrayList<>();
    private double[] point;
    private double[] gradient;
    private double value;
    private int evaluations = 1;

    private Minimiser(Objective objective, double[] start) {
        this.objective = objective;
        this.point = start.clone();
        this.gradient = new double[start.length];
        this.value = objective.evaluate(point, gradient);
    }

    /**
     * Searches until the gain that a further step promises is below {@code tolerance}. An invalid start is returned
     * with its infinite value. The listener hears the number of each iteration.
     */
    public static Result minimise(Objective objective, double[] start, double tolerance, IntConsumer listener) {
        Minimiser search = new Minimiser(objective, start);
        boolean converged = Double.isFinite(search.value) && (start.length == 0 || search.run(tolerance, listener));
        return new Result(search.point, search.value, converged, search.evaluations);
    }

    private boolean run(double tolerance, IntConsumer listener) {
        for (int iteration = 0; iteration < MAX_ITERATIONS && evaluations < objective.patience(); iteration++) {
            listener.accept(iteration);
            double[][] curvature = objective.curvature(point);
            double[] step = direction(curvature, RIDGE);
            double gain = step == null ? Double.POSITIVE_INFINITY : -Vectors.dot(step, gradient) / 2;
            if (gain < tolerance) {
                return true;
            }
            for (double ridge = 10 * RIDGE; step == null || !(Vectors.maxAbs(step) <= MAX_STEP); ridge *= 5) {
                if (Double.isInfinite(ridge)) {
                    return false;
                }
                forget();
                step = direction(curvature, ridge);
            }
            if (!advance(step, tolerance)) {
                if (moves.isEmpty() || gain < NEGLIGIBLE_GAIN) {
                    return gain < Math.max(NEGLIGIBLE_GAIN, 10 * tolerance);
                }
                forget();
            }
        }
        return false;
    }

    private void forget() {
        moves.clear();
        changes.clear();
    }

    /** The two-loop recursion around the supplied curvature. */
    private double @Nullable [] direction(double[][] curvature, double ridge) {
        double[][] damped = Matrices.copy(curvature);
        for (int i = 0; i < damped.length; i++) {
            damped[i][i] = damped[i][i] * (1 + 1e-12) + ridge;
        }
        Optional<Cholesky> factor = Cholesky.inPlace(damped);
        if (factor.isEmpty()) {
            return null;
        }
        double[] step = Vectors.scaled(gradient, -1);
        double[] shares = new double[moves.size()];
        for (int k = shares.length - 1; k >= 0; k--) {
            shares[k] = Vectors.dot(moves.get(k), step) / Vectors.dot(moves.get(k), changes.get(k));
            Vectors.addScaled(step, -shares[k], changes.get(k));
        }
        step = factor.get().solve(step);
        for (int k = 0; k < shares.length; k++) {
            double back = Vectors.dot(changes.get(k), step) / Vectors.dot(moves.get(k), changes.get(k));
            Vectors.addScaled(step, shares[k] - back, moves.get(k));
        }
        return step;
    }

    private boolean advance(double[] step, double tolerance) {
        double slope = Vectors.dot(step, gradient);
        double length = 1;
        for (int attempt = 0; attempt < MAX_BACKTRACKS && -slope * length > tolerance / 10; attempt++) {
            double[] next = Vectors.plus(point, length, step);
            double[] nextGradient = new double[next.length];
            double nextValue = objective.evaluate(next, nextGradient);
            evaluations++;
            if (!Double.isFinite(nextValue) || !Double.isFinite(Vectors.maxAbs(nextGradient))) {
                length /= 2;
            } else if (nextValue > value + SUFFICIENT_DECREASE * length * slope) {
                double parabola = -slope * length / (2 * (nextValue - value - slope * length));
                length *= Math.max(0.1, Math.min(0.5, parabola));
            } else {
                remember(Vectors.scaled(step, length), Vectors.plus(nextGradient, -1, gradient));
                point = next;
                gradient = nextGradient;
                value = nextValue;
                return true;
            }
        }
        return false;
    }

    private void remember(double[] move, double[] change) {
        if (Vectors.dot(move, change) > -1e-6 * Vectors.dot(move, gradient)) {
            moves.add(move);
            changes.add(change);
        }
        if (moves.size() > MEMORY) {
            moves.remove(0);
            changes.remove(0);
        }
    }
}
