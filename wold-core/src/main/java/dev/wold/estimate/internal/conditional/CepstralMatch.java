package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.LagPolynomial;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The ARMA coefficients whose cepstrum {@code log θ − log φ} is nearest to an estimated one. Estimated cepstral
 * coefficients are uncorrelated and equally precise, so plain least squares over the lags makes the best use of them.
 */
final class CepstralMatch implements Minimiser.Objective {
    /** How many lags beyond the model's own are matched. */
    private static final int FURTHER_LAGS = 8;

    private final ParameterSpace space;
    private final Window window;
    private final double[] target;
    private final int cells;

    /**
     * The half-plane lags at which a cepstrum is matched.
     *
     * @param maxRow the longest down the rows
     * @param maxCol the longest along the columns
     */
    record Window(int maxRow, int maxCol) {
        /** The window for a problem's model, on so many rows and columns of data. */
        static Window of(Problem problem, int rows, int cols) {
            Model template = problem.space().template();
            List<Lag> lags = Conditioning.family(template).lags(template);
            return new Window(
                    reach(lags.stream().mapToInt(Lag::row).reduce(0, Math::max), rows),
                    reach(lags.stream().mapToInt(lag -> Math.abs(lag.col())).reduce(0, Math::max), cols));
        }

        private static int reach(int order, int side) {
            return order == 0 ? 0 : Math.max(order, Math.min(order + FURTHER_LAGS, (side - 1) / 3));
        }

        List<Lag> lags() {
            return FamilyDefinition.halfPlane(maxRow, maxCol);
        }

        double[] tabulate(ToDoubleFunction<Lag> value) {
            return lags().stream().mapToDouble(value).toArray();
        }

        /** The coefficients of the logarithm of a polynomial. */
        double[] logarithm(LagPolynomial polynomial) {
            return tabulate(polynomial.logarithm(maxRow, maxCol)::get);
        }

        /** The cepstrum of an ARMA model. */
        double[] cepstrum(Model model) {
            return Vectors.plus(
                    logarithm(ArmaFamily.movingAverage(model)), -1, logarithm(ArmaFamily.autoregression(model)));
        }
    }

    private CepstralMatch(ParameterSpace space, Window window, double[] target, int cells) {
        this.space = space;
        this.window = window;
        this.target = target;
        this.cells = cells;
    }

    /** Moves the autoregression of a model to the target and then all its coefficients, which avoids local minima. */
    static Minimum of(Steps steps, Model start, Window window, double[] target) {
        Minimum best = new Minimum(start, true);
        for (var moved : List.of(Steps.AUTOREGRESSION, Steps.MEAN)) {
            ParameterSpace space = steps.space(best.model(), moved);
            Minimiser.Result result = Minimiser.minimise(
                    new CepstralMatch(space, window, target, steps.sample().count()),
                    space.start(),
                    Maximiser.TIGHT,
                    iteration -> {});
            best = new Minimum(space.model(result.point), result.converged);
        }
        return best;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        Model model = space.model(point);
        if (!ArmaFamily.movingAverage(model).isStable()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] misses = Vectors.plus(window.cepstrum(model), -1, target);
        double[][] slopes = slopes(point);
        Arrays.setAll(gradient, p -> cells * Vectors.dot(slopes[p], misses));
        return cells * Vectors.dot(misses, misses) / 2;
    }

    @Override
    public double[][] curvature(double[] point) {
        double[][] curvature = Matrices.gram(slopes(point));
        Arrays.stream(curvature).forEach(row -> Vectors.scale(row, cells));
        return curvature;
    }

    /** The derivative by {@code ar[j]} is {@code z^j/φ}, and by {@code ma[j]} it is {@code z^j/θ}. */
    private double[][] slopes(double[] point) {
        Model model = space.model(point);
        LagTable ofAr = LagPolynomial.ONE.over(ArmaFamily.autoregression(model), window.maxRow, 2 * window.maxCol);
        LagTable ofMa = LagPolynomial.ONE.over(ArmaFamily.movingAverage(model), window.maxRow, 2 * window.maxCol);
        double[][] byName = space.names().stream()
                .map(name -> {
                    boolean inAr = name.startsWith(ArmaFamily.AR);
                    Lag own = Series.lagOf(inAr ? ArmaFamily.AR : ArmaFamily.MA, name)
                            .orElseThrow();
                    return window.tabulate(lag -> (inAr ? ofAr : ofMa).get(lag.minus(own)));
                })
                .toArray(double[][]::new);
        return byName.length == 0 ? byName : Matrices.multiply(space.jacobian(point), byName);
    }
}
