package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.RandomCoefficients;
import dev.wold.model.internal.causal.RcarFamily;
import dev.wold.model.internal.causal.RecursionFrame;
import dev.wold.model.internal.family.LagPair;
import dev.wold.model.internal.spectrum.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * {@code e(t) = X(t) − Σ ar[h]·X(t−h) − Σ ma[h]·e(t−h)} with the variance that random coefficients add, which
 * covers ARMA and RCAR. For FARIMA, {@code X} is differenced first. An error that is not scored counts as 0.
 */
final class ArmaInnovations implements Innovations {
    private final Model model;
    private final Sample sample;
    private final FractionalDifferences differences;
    private final RecursionFrame.Stencil autoregression;
    private final RecursionFrame.Stencil movingAverage;
    private final double[] field;
    private final double[] errors;

    ArmaInnovations(Model model, Sample sample) {
        this.model = model;
        this.sample = sample;
        this.movingAverage = sample.frame.stencil(ArmaFamily.movingAverage(model));
        this.field = new double[sample.frame.size()];
        this.errors = new double[sample.count()];
        this.autoregression = sample.frame.stencil(ArmaFamily.autoregression(model));
        this.differences = new FractionalDifferences(model, sample);
        double[] values = differences.values;
        for (int i = 0; i < errors.length; i++) {
            int at = sample.scored[i];
            errors[i] = values[at] + autoregression.before(values, at) - movingAverage.before(field, at);
            field[at] = errors[i];
        }
    }

    @Override
    public double[] errors() {
        return errors;
    }

    @Override
    public double[] variances() {
        double[] variances = new double[errors.length];
        double floor = model.parameter(ArmaFamily.VARIANCE);
        RecursionFrame.Form spread = RandomCoefficients.of(model).in(sample.frame);
        for (int i = 0; i < variances.length; i++) {
            variances[i] = floor + spread.before(sample.values, sample.scored[i]);
        }
        return variances;
    }

    @Override
    public boolean movesVariances(String parameter) {
        return lagInMean(parameter).isEmpty() && !differences.has(parameter);
    }

    private static Optional<Lag> lagInMean(String parameter) {
        return Series.lagOf(ArmaFamily.AR, parameter).or(() -> Series.lagOf(ArmaFamily.MA, parameter));
    }

    /** What a coefficient of the mean multiplies. */
    private double[] regressor(String parameter) {
        return parameter.startsWith(ArmaFamily.MA) ? field : differences.values;
    }

    @Override
    public double[] slope(String parameter) {
        if (movesVariances(parameter)) {
            return varianceSlope(parameter);
        }
        double[] slope = lagInMean(parameter)
                .map(lag -> sample.lagged(regressor(parameter), lag, -1))
                .orElseGet(() -> memorySlope(parameter));
        if (movingAverage.isEmpty()) {
            return slope;
        }
        double[] filtered = new double[field.length];
        for (int i = 0; i < slope.length; i++) {
            slope[i] -= movingAverage.before(filtered, sample.scored[i]);
            filtered[sample.scored[i]] = slope[i];
        }
        return slope;
    }

    /** The derivative of the errors by a memory exponent, before the moving average is taken out. */
    private double[] memorySlope(String exponent) {
        double[] change = differences.slope(exponent);
        return Arrays.stream(sample.scored)
                .mapToDouble(at -> change[at] + autoregression.before(change, at))
                .toArray();
    }

    private double[] varianceSlope(String parameter) {
        Optional<LagPair> pair = LagPair.in(RandomCoefficients.COVARIANCE, parameter);
        if (pair.isPresent()) {
            return Vectors.product(
                    sample.lagged(sample.values, pair.get().first(), 2),
                    sample.lagged(sample.values, pair.get().second(), 1));
        }
        Optional<Lag> lag = Series.lagOf(RcarFamily.AR_VARIANCE, parameter);
        if (lag.isPresent()) {
            return sample.lagged(sample.squares, lag.get(), 1);
        }
        double[] ones = new double[errors.length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** One backward recursion serves every coefficient of the mean. */
    @Override
    public double[] gradient(List<String> parameters, double[] byError, double[] byVariance) {
        double[] adjoint = new double[field.length];
        for (int i = errors.length - 1; i >= 0; i--) {
            adjoint[sample.scored[i]] = byError[i] - movingAverage.after(adjoint, sample.scored[i]);
        }
        return parameters.stream()
                .mapToDouble(name -> lagInMean(name)
                        .map(lag -> -shiftedProduct(adjoint, regressor(name), sample.frame.step(lag)))
                        .orElseGet(() -> differences.has(name)
                                ? Vectors.dot(memorySlope(name), Vectors.pick(adjoint, sample.scored))
                                : Vectors.dot(varianceSlope(name), byVariance)))
                .toArray();
    }

    /** Two sums at once, since one would wait on its own additions. An odd last entry lies in the empty margin. */
    private static double shiftedProduct(double[] later, double[] earlier, int step) {
        double first = 0;
        double second = 0;
        int at = step;
        for (; at + 1 < later.length; at += 2) {
            first += later[at] * earlier[at - step];
            second += later[at + 1] * earlier[at + 1 - step];
        }
        return first + second;
    }
}
