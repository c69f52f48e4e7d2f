package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Matrices;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The exact likelihood of a first-order autoregression on a whole grid, in one pass (Saidi 2.5 and 2.6), with the trend
 * profiled out. The first row and the first column are independent Markov chains given their corner, and every other
 * cell follows from its three neighbours.
 */
public final class FirstOrderLikelihood implements Likelihood {
    /** The coefficients of the cell above, the cell to the left, and the one between them. */
    static final List<String> COEFFICIENTS = List.of("ar[1,0]", "ar[0,1]", "ar[1,1]");

    private static final double DIFFERENCE_STEP = 1e-5;

    private final Observations data;

    public FirstOrderLikelihood(Observations data) {
        this.data = data;
    }

    /** A model with what follows from it in closed form (Saidi 1.25 and 1.26). */
    private final class Filter {
        final double above;
        final double left;
        final double corner;
        final double noise;

        /** The variance of the innovations over that of the field. */
        final double unexplained;

        final double downCorrelation;
        final double acrossCorrelation;

        Filter(Model model) {
            above = model.parameter(COEFFICIENTS.get(0));
            left = model.parameter(COEFFICIENTS.get(1));
            corner = model.parameter(COEFFICIENTS.get(2));
            noise = model.parameter(ArmaFamily.VARIANCE);
            double middle = 1 + above * above - left * left - corner * corner;
            double ends = 2 * (above + left * corner);
            unexplained = Math.sqrt((middle - ends) * (middle + ends));
            downCorrelation = ends / (middle + unexplained);
            acrossCorrelation = (left + corner * downCorrelation) / (1 - above * downCorrelation);
        }

        double[] whiten(double[] x) {
            double[] white = new double[x.length];
            whitenEdges(x, white);
            double scale = 1 / Math.sqrt(noise);
            int cols = data.cols;
            for (int row = 1; row < data.rows; row++) {
                for (int at = row * cols + 1; at < (row + 1) * cols; at++) {
                    white[at] = scale * (x[at] - above * x[at - cols] - left * x[at - 1] - corner * x[at - cols - 1]);
                }
            }
            return white;
        }

        /** Whitens the first row and column, and returns their part of the deviance without its constant. */
        double whitenEdges(double[] x, double[] white) {
            double variance = noise / unexplained;
            white[0] = x[0] / Math.sqrt(variance);
            return Math.log(variance)
                    + white[0] * white[0]
                    + whitenChain(x, white, 1, data.cols, acrossCorrelation)
                    + whitenChain(x, white, data.cols, data.rows, downCorrelation);
        }

        private double whitenChain(double[] x, double[] white, int step, int length, double correlation) {
            double variance = noise / unexplained * (1 - correlation * correlation);
            double deviance = (length - 1) * Math.log(variance);
            for (int at = step; at < length * step; at += step) {
                white[at] = (x[at] - correlation * x[at - step]) / Math.sqrt(variance);
                deviance += white[at] * white[at];
            }
            return deviance;
        }
    }

    /** The observations under one model. */
    final class Solved {
        /** The trend along the design's basis. */
        final double[] trend;

        final double[][] trendCovariance;

        private final Filter filter;
        private final double[] residuals;
        private final double[] white;
        private final double[] scratch = new double[data.count()];

        private Solved(Model model) {
            ArmaFamily.requireStationary(model);
            filter = new Filter(model);
            double[][] basis =
                    Arrays.stream(data.design.basis()).map(filter::whiten).toArray(double[][]::new);
            trendCovariance = Whitening.invertInformation(basis);
            trend = Matrices.multiply(trendCovariance, Matrices.multiply(basis, filter.whiten(data.values)));
            residuals = data.design.residuals(data.values, trend);
            white = filter.whiten(residuals);
        }

        double logLikelihood() {
            double inner = innerCells() * Math.log(filter.noise) + innerProduct(white, 0);
            return -(data.count() * Math.log(2 * Math.PI) + filter.whitenEdges(residuals, scratch) + inner) / 2;
        }

        private double innerCells() {
            return (data.rows - 1.0) * (data.cols - 1);
        }

        /** {@code Σ white(t)·other(t − step)} off the first row and column. */
        private double innerProduct(double[] other, int step) {
            double sum = 0;
            for (int row = 1; row < data.rows; row++) {
                for (int at = row * data.cols + 1; at < (row + 1) * data.cols; at++) {
                    sum += white[at] * other[at - step];
                }
            }
            return sum;
        }

        /** The inner cells' part is exact. The edges' is a central difference, whose step shrinks near a unit root. */
        private double slope(Model model, String name) {
            int which = COEFFICIENTS.indexOf(name);
            double inner = which < 0
                    ? (innerCells() - innerProduct(white, 0)) / (2 * filter.noise)
                    : -innerProduct(residuals, new int[] {data.cols, 1, data.cols + 1}[which])
                            / Math.sqrt(filter.noise);
            double step = DIFFERENCE_STEP * (which < 0 ? filter.noise : Math.pow(filter.unexplained, 2));
            double higher = model.parameter(name) + step;
            double lower = model.parameter(name) - step;
            return inner
                    + (edges(model.with(Map.of(name, higher))) - edges(model.with(Map.of(name, lower))))
                            / (higher - lower);
        }

        private double edges(Model model) {
            return new Filter(model).whitenEdges(residuals, scratch) / 2;
        }
    }

    Solved solve(Model model) {
        return new Solved(model);
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Solved solved = solve(model);
        Arrays.setAll(gradient, p -> solved.slope(model, parameters.get(p)));
        return -solved.logLikelihood();
    }
}
