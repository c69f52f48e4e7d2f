package dev.wold.internal.numeric;

import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * A quasi-Newton search within a convex region, for minima that lie on or next to its edge. Each step minimises the
 * quadratic model over the region, which is learnt by cutting planes, so the search slides along the edge where
 * {@link Minimiser} would jam against it, and never pays for evaluating a point outside.
 */
public final class ConvexMinimiser {
    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_CUTS = 150;
    private static final int MAX_BACKTRACKS = 12;
    private static final int MEMORY = 12;
    /** The step, ridge and memory trade as in {@link Minimiser}. */
    private static final double MAX_STEP = 1.5;

    private static final double RIDGE = 0.01;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    /** A stalled search has converged if it expects less gain than this, which has no statistical meaning. */
    private static final double NEGLIGIBLE_GAIN = 0.02;
    /** A search that gains a negligible amount in so many steps is crawling along a curved edge, and has stalled. */
    private static final int PATIENCE = 25;
    /** A step along which the supplied curvature has since changed by this factor no longer says anything. */
    private static final double STALE = 2;

    /** The half-space {@code normal·step ≥ bound}. */
    public static final class Cut {
        final double[] normal;
        final double bound;

        /** Wraps the normal without copying it. */
        public Cut(double[] normal, double bound) {
            this.normal = normal;
            this.bound = bound;
        }
    }

    /** Where a search may go. */
    @FunctionalInterface
    public interface Region {
        /** Empty if a step is allowed; else a half-space of steps that holds the allowed ones, and not this one. */
        Optional<Cut> cut(double[] point, double[] step);
    }

    /** A past step, the change of gradient over it, and the supplied curvature along it when it was taken. */
    private static final class Secant {
        final double[] move;
        final double[] change;
        final double supplied;

        Secant(double[] move, double[] change, double[][] curvature) {
            this.move = move;
            this.change = change;
            this.supplied = along(curvature, move);
        }

        boolean isStale(double[][] curvature) {
            double now = along(curvature, move);
            return now > STALE * supplied || supplied > STALE * now;
        }
    }

    private final Minimiser.Objective objective;
    private final Region region;
    private final List<Secant> secants = new ArrayList<>();
    private double[] point;
    private double[] gradient;
    private double value;
    private int evaluations = 1;

    private ConvexMinimiser(Minimiser.Objective objective, Region region, double[] start) {
        this.objective = objective;
        this.region = region;
        this.point = start.clone();
        this.gradient = new double[start.length];
        this.value = objective.evaluate(point, gradient);
    }

    /** As {@link Minimiser#minimise}, within a region that holds the start. */
    public static Minimiser.Result minimise(
            Minimiser.Objective objective, Region region, double[] start, double tolerance, IntConsumer listener) {
        ConvexMinimiser search = new ConvexMinimiser(objective, region, start);
        boolean converged = Double.isFinite(search.value) && (start.length == 0 || search.run(tolerance, listener));
        return new Minimiser.Result(search.point, search.value, converged, search.evaluations);
    }

    /** The point of a region that is nearest to any point, if the region is not empty. */
    public static double[] nearest(Region region, double[] point) {
        double[][] identity = new double[point.length][point.length];
        for (int i = 0; i < point.length; i++) {
            identity[i][i] = 1;
        }
        return Vectors.plus(point, 1, bestStep(region, point, new double[point.length], damped(identity, 0)));
    }

    /** The factor of a curvature plus a ridge, and plus as little of its diagonal as rounding makes necessary. */
    public static Cholesky damped(double[][] curvature, double ridge) {
        for (double share = 1e-15; share < 1e3; share *= 10) {
            double[][] matrix = Matrices.copy(curvature);
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] += share * Math.abs(matrix[i][i]) + ridge;
            }
            Optional<Cholesky> factor = Cholesky.inPlace(matrix);
            if (factor.isPresent()) {
                return factor.get();
            }
        }
        throw new ComputationException("The search lost its way among extreme parameters. Try a lower order.");
    }

    private boolean run(double tolerance, IntConsumer listener) {
        double[] values = new double[MAX_ITERATIONS];
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            listener.accept(iteration);
            values[iteration] = value;
            double[][] supplied = objective.curvature(point);
            secants.removeIf(secant -> secant.isStale(supplied));
            double[][] curvature = updated(supplied);
            double[] step = bestStep(region, point, gradient, damped(curvature, RIDGE));
            for (double ridge = 10 * RIDGE; Vectors.maxAbs(step) > MAX_STEP; ridge *= 5) {
                step = bestStep(region, point, gradient, damped(curvature, ridge));
            }
            double gain = -Vectors.dot(step, gradient) / 2;
            if (gain < tolerance) {
                return gain > -NEGLIGIBLE_GAIN;
            }
            if (iteration >= PATIENCE && values[iteration - PATIENCE] - value + gain < NEGLIGIBLE_GAIN) {
                return true;
            }
            if (!advance(step, tolerance, supplied)) {
                if (secants.isEmpty() || gain < NEGLIGIBLE_GAIN) {
                    return gain < Math.max(NEGLIGIBLE_GAIN, 10 * tolerance);
                }
                secants.clear();
            }
        }
        return false;
    }

    private static double along(double[][] curvature, double[] move) {
        return Vectors.dot(move, Matrices.multiply(curvature, move));
    }

    /** The supplied curvature after a BFGS update by each remembered step. */
    private double[][] updated(double[][] supplied) {
        double[][] curvature = Matrices.copy(supplied);
        for (Secant secant : secants) {
            double[] expected = Matrices.multiply(curvature, secant.move);
            double expectedBend = Vectors.dot(expected, secant.move);
            double bend = Vectors.dot(secant.change, secant.move);
            for (int i = 0; i < curvature.length && expectedBend > 0; i++) {
                Vectors.addScaled(curvature[i], -expected[i] / expectedBend, expected);
                Vectors.addScaled(curvature[i], secant.change[i] / bend, secant.change);
            }
        }
        return curvature;
    }

    /** In whitened coordinates the best step is the nearest allowed one to Newton's. */
    private static double[] bestStep(Region region, double[] point, double[] gradient, Cholesky curvature) {
        NearestPoint projection = new NearestPoint(curvature.whiten(Vectors.scaled(gradient, -1)));
        for (int cuts = 0; cuts < MAX_CUTS; cuts++) {
            Optional<Cut> cut = region.cut(point, curvature.backSolve(projection.point()));
            if (cut.isEmpty() || !projection.require(curvature.whiten(cut.get().normal), cut.get().bound)) {
                break;
            }
        }
        return curvature.backSolve(projection.point());
    }

    private boolean advance(double[] step, double tolerance, double[][] supplied) {
        double[] move = step;
        for (int attempt = 0; attempt < MAX_BACKTRACKS; attempt++) {
            double promised = -Vectors.dot(move, gradient);
            if (!(promised > tolerance / 10)) {
                return false;
            }
            double[] next = Vectors.plus(point, 1, move);
            double[] nextGradient = new double[next.length];
            double nextValue = objective.evaluate(next, nextGradient);
            double gained = value - nextValue;
            evaluations++;
            boolean valid = Double.isFinite(gained + Vectors.maxAbs(nextGradient));
            if (valid && gained >= SUFFICIENT_DECREASE * promised) {
                remember(new Secant(move, Vectors.plus(nextGradient, -1, gradient), supplied), promised);
                point = next;
                gradient = nextGradient;
                value = nextValue;
                return true;
            }
            move = Vectors.scaled(move, valid ? Math.max(0.1, Math.min(0.5, promised / (promised - gained) / 2)) : 0.5);
        }
        return false;
    }

    private void remember(Secant secant, double promised) {
        if (Vectors.dot(secant.move, secant.change) > 1e-6 * promised) {
            secants.add(secant);
        }
        if (secants.size() > MEMORY) {
            secants.remove(0);
        }
    }
}
