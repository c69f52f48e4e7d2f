package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.family.DrawsItself;
import dev.wold.model.internal.family.LagPair;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random-coefficient autoregression {@code X(t) = Σ (ar[h] + η_h(t))·X(t−h) + ε(t)}, whose {@code η_h} have the
 * covariance matrix {@code Π} of {@link RandomCoefficients}. It is an autoregression on the white noise
 * {@code ε(t) + Σ η_h(t)·X(t−h)}, and has a finite variance exactly when that autoregression is stationary and the
 * persistence {@code Σ Π(h,g)·Σ ψ(u)·ψ(u+h−g)} is below 1.
 */
public final class RcarFamily extends CausalFamily implements DrawsItself {
    public static final String NAME = "rcar";
    public static final String AR_VARIANCE = "arVariance";

    /** The variances of the coefficients, by lag. */
    public static LagPolynomial coefficientVariances(Model model) {
        return LagPolynomial.of(model, AR_VARIANCE, 1);
    }

    /**
     * Whether {@code E c⁸ < 1} for a normal coefficient {@code c}. That is the condition with one lag. With more, the
     * coefficient is that of the one-lag field with the same {@code R²} and the summed variances:
     * {@code a} is its squared mean and {@code v} its variance.
     */
    public static boolean hasEighthMoment(Model model) {
        if (!ArmaFamily.autoregression(model).isStable()) {
            return false;
        }
        double a = 1 - 1 / ArmaFamily.gain(model);
        double v = coefficientVariances(model).absoluteSum();
        return a * a * a * a + v * (28 * a * a * a + v * (210 * a * a + v * (420 * a + 105 * v))) < 1;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        onHalfPlane(options);
        return List.of(
                Term.variance(ArmaFamily.VARIANCE),
                Term.series(ArmaFamily.AR),
                nonNegative(AR_VARIANCE),
                new Term(RandomCoefficients.COVARIANCE, Term.Domain.COVARIANCE, true, 0, 0));
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P,Q", List.of(0, 0), List.of(2, 2));
    }

    @Override
    boolean takesSecondPair(String series) {
        return false;
    }

    @Override
    public List<VarianceSeries> varianceSeries() {
        return List.of(new VarianceSeries(AR_VARIANCE, 0.2, "randomCoefficients"));
    }

    @Override
    public double persistence(Model model) {
        double spread = coefficientVariances(model).absoluteSum();
        return spread == 0 ? 0 : new RcarSpectrum(model).persistence;
    }

    @Override
    public List<String> prerequisites(String parameter) {
        return LagPair.in(RandomCoefficients.COVARIANCE, parameter)
                .map(pair -> List.of(Series.name(AR_VARIANCE, pair.first()), Series.name(AR_VARIANCE, pair.second())))
                .orElse(List.of());
    }

    @Override
    public Model withScaledPersistence(Model model, double factor) {
        Map<String, Double> scaled = new LinkedHashMap<>();
        RandomCoefficients.of(model).entries().forEach((name, entry) -> scaled.put(name, factor * entry.value()));
        return model.with(scaled);
    }

    @Override
    public void check(Model model) {
        ArmaFamily.requireStationary(model);
        RandomCoefficients.of(model).check();
        double persistence = persistence(model);
        if (!(persistence < 1)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The rcar model is not second-order stationary: Σψ²·Σ arVariance%s is %.4g and must be below 1"
                            + " (with one lag, ar² + arVariance < 1). Use a smaller arVariance.",
                    RandomCoefficients.of(model).correlated() ? ", with the covariances' share," : "",
                    persistence));
        }
    }

    @Override
    public Spectrum spectrum(Model model) {
        return new RcarSpectrum(model);
    }

    @Override
    public Optional<Warning> secondOrderCaveat() {
        return Optional.of(new Warning(
                "second-order",
                "An rcar field is not Gaussian, so the autoregression with the same covariances stands in for it."
                        + " Predictions are the best linear ones, and intervals ignore the changing variance."));
    }

    /** Known for one lag, where {@code E X⁴ = (6σ²·E c²·γ + 3σ⁴)/(1 − E c⁴)} for the coefficient {@code c}. */
    @Override
    public OptionalDouble kurtosis(Model model) {
        double spread = coefficientVariances(model).absoluteSum();
        if (spread == 0) {
            return OptionalDouble.of(3);
        }
        if (lags(model).size() > 1) {
            return OptionalDouble.empty();
        }
        double squared = Math.pow(ArmaFamily.autoregression(model).absoluteSum(), 2);
        double second = squared + spread;
        double fourth = squared * squared + 6 * squared * spread + 3 * spread * spread;
        return OptionalDouble.of(fourth < 1 ? 3 * (1 - second * second) / (1 - fourth) : Double.POSITIVE_INFINITY);
    }

    @Override
    public double[] draw(Model model, int rows, int cols, UniformRandomProvider random) {
        LagPolynomial autoregression = ArmaFamily.autoregression(model);
        List<Lag> lags = lags(model);
        RecursiveDraw draw =
                new RecursiveDraw(rows, cols, lags, Math.pow(autoregression.decay(), 2), persistence(model));
        RecursionFrame.Stencil mean = draw.frame.stencil(autoregression);
        RecursionFrame.Form spread = RandomCoefficients.of(model).in(draw.frame);
        double variance = model.parameter(ArmaFamily.VARIANCE);

        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        return draw.run(at ->
                draw.values[at] = Math.sqrt(variance + Math.max(0, spread.before(draw.values, at))) * normal.sample()
                        - mean.before(draw.values, at));
    }
}
