package dev.wold.model.internal.causal;

import dev.wold.model.Model;
import dev.wold.model.internal.family.DrawsItself;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.mean.Mean;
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
 * Uncorrelated cells with the conditional variance {@code v(t) = omega + Σ arch[h]·X(t−h)² + Σ garch[h]·v(t−h)}. The
 * variance is finite exactly when the persistence {@code Σ arch + Σ garch} is below 1.
 */
public final class GarchFamily extends CausalFamily implements DrawsItself {
    public static final String NAME = "garch";
    public static final String OMEGA = "omega";
    public static final String ARCH = "arch";
    public static final String GARCH = "garch";

    /** What must be said of figures that are about the squares, when those have no variance. */
    private static final Warning INFINITE_FOURTH_MOMENT = new Warning(
            "infinite-fourth-moment",
            "The squares of this garch field have no finite variance, so their ARMA form gives only their conditional"
                    + " mean, and its variance and R² are formal.");

    /** Garch terms alone leave the variance constant. */
    @Override
    public Optional<String> unidentified(Model model) {
        return LagPolynomial.of(model, ARCH, 1).coefficients().isEmpty()
                        && !LagPolynomial.of(model, GARCH, 1).coefficients().isEmpty()
                ? Optional.of("garch terms need arch terms, whose order comes first, as in 1,1,0,0 or 1,1,1,1")
                : Optional.empty();
    }

    @Override
    public List<VarianceSeries> varianceSeries() {
        return List.of(new VarianceSeries(ARCH, 0.2, "archEffects"), new VarianceSeries(GARCH, 0.4, ""));
    }

    @Override
    public List<Warning> momentCaveats(Model model) {
        return kurtosis(model).orElseThrow() == Double.POSITIVE_INFINITY ? List.of(INFINITE_FOURTH_MOMENT) : List.of();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        onHalfPlane(options);
        return List.of(Term.variance(OMEGA), nonNegative(ARCH), nonNegative(GARCH));
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P1,P2,Q1,Q2", List.of(0, 0, 0, 0), List.of(1, 1, 1, 1));
    }

    @Override
    boolean takesSecondPair(String series) {
        return series.equals(GARCH);
    }

    @Override
    public double persistence(Model model) {
        return LagPolynomial.of(model, ARCH, 1).absoluteSum()
                + LagPolynomial.of(model, GARCH, 1).absoluteSum();
    }

    private double variance(Model model) {
        return model.parameter(OMEGA) / (1 - persistence(model));
    }

    @Override
    public void check(Model model) {
        if (!(persistence(model) < 1)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The garch model is not stationary: Σ arch + Σ garch is %.4g and must be below 1.",
                    persistence(model)));
        }
    }

    @Override
    public Spectrum spectrum(Model model) {
        double level = Math.log(variance(model));
        double room = 1 - persistence(model);
        return mesh -> new FlatSurface(mesh, level, parameter -> {
            boolean feedback = Series.lagOf(ARCH, parameter).isPresent()
                    || Series.lagOf(GARCH, parameter).isPresent();
            return feedback ? 1 / room : parameter.equals(OMEGA) ? 1 / model.parameter(OMEGA) : 0;
        });
    }

    @Override
    public Optional<Warning> secondOrderCaveat() {
        return Optional.of(new Warning(
                "second-order",
                "A garch field is not Gaussian and its cells are uncorrelated, so white noise stands in for it and"
                        + " every prediction is the mean. To fill gaps, use another family."));
    }

    /** The squares: {@code ar = arch + garch} and {@code ma = −garch}, on the innovations {@code X² − v}. */
    @Override
    public Model armaForm(Model model) {
        Map<String, Double> form = new LinkedHashMap<>();
        for (String series : List.of(ARCH, GARCH)) {
            LagPolynomial.of(model, series, 1)
                    .coefficients()
                    .forEach((lag, value) -> form.merge(Series.name(ArmaFamily.AR, lag), value, Double::sum));
        }
        LagPolynomial.of(model, GARCH, -1)
                .coefficients()
                .forEach((lag, value) -> form.put(Series.name(ArmaFamily.MA, lag), value + 0.0));
        return Model.of(ArmaFamily.NAME, form);
    }

    /** The ARMA form with the mean of the squares and, where it is finite, the variance of its innovations. */
    @Override
    public Optional<Model> squares(Model model) {
        double mean = variance(model);
        double innovations = 2 * kurtosis(model).orElseThrow() * mean * mean / 3;
        Model form = armaForm(model).with(Map.of(Mean.INTERCEPT, mean));
        return Optional.of(Double.isFinite(innovations) ? form.with(Map.of(ArmaFamily.VARIANCE, innovations)) : form);
    }

    /** {@code 3/(3 − 2Σψ²)} with the weights of the squares, whose innovations have the variance {@code ⅔·E X⁴}. */
    @Override
    public OptionalDouble kurtosis(Model model) {
        double room = 3 - 2 * ArmaFamily.gain(armaForm(model));
        return OptionalDouble.of(room > 0 ? 3 / room : Double.POSITIVE_INFINITY);
    }

    @Override
    public double[] draw(Model model, int rows, int cols, UniformRandomProvider random) {
        RecursiveDraw draw = new RecursiveDraw(rows, cols, lags(model), persistence(model));
        RecursionFrame.Stencil arch = draw.frame.stencil(LagPolynomial.of(model, ARCH, 1));
        RecursionFrame.Stencil garch = draw.frame.stencil(LagPolynomial.of(model, GARCH, 1));
        // Both are kept less their expectation, which is then what the empty margins stand for.
        double[] squares = new double[draw.frame.size()];
        double[] variances = new double[draw.frame.size()];
        double mean = variance(model);
        double omega = model.parameter(OMEGA);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        return draw.run(at -> {
            variances[at] = arch.before(squares, at) + garch.before(variances, at);
            draw.values[at] = Math.sqrt(Math.max(omega, mean + variances[at])) * normal.sample();
            squares[at] = draw.values[at] * draw.values[at] - mean;
        });
    }
}
