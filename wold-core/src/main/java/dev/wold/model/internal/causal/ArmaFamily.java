package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.SeparableProduct;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.WhiteNoise;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** {@code X(t) = Σ ar[h]·X(t−h) + ε(t) + Σ ma[h]·ε(t−h)}; with the option {@code memory}, FARIMA. */
public final class ArmaFamily extends CausalFamily {
    public static final String NAME = "arma";
    public static final String VARIANCE = "variance";
    public static final String AR = "ar";
    public static final String MA = "ma";

    /** {@code 1 − Σ ar[h]·z^h}. */
    public static LagPolynomial autoregression(Model model) {
        return LagPolynomial.of(model, AR, -1);
    }

    /** {@code 1 + Σ ma[h]·z^h}. */
    public static LagPolynomial movingAverage(Model model) {
        return LagPolynomial.of(model, MA, 1);
    }

    /** {@code Σψ²}: the variance of a stationary ARMA field over that of its innovations. */
    public static double gain(Model model) {
        return new ArmaSpectrum(model.parameters()).covariance(0, 0).table().values[0];
    }

    /** Throws an InputException unless the autoregression is stationary. */
    public static void requireStationary(Model model) {
        if (!autoregression(model).isStable()) {
            throw new InputException("The " + model.family() + " model is not stationary: 1 − Σ ar[h]·z^h has a root"
                    + " on or inside the unit circle. Use smaller ar coefficients; Σ|ar| < 1 is always enough.");
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<String> options() {
        return Set.of(SUPPORT, Memory.OPTION);
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        onHalfPlane(options);
        List<Term> terms = new ArrayList<>(List.of(Term.variance(VARIANCE), Term.series(AR), Term.series(MA)));
        if (options.containsKey(Memory.OPTION)) {
            terms.addAll(Memory.of(options).terms());
        }
        return terms;
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P1,P2,Q1,Q2", List.of(0, 0, 0, 0), List.of(2, 2, 2, 2));
    }

    @Override
    boolean takesSecondPair(String series) {
        return series.equals(MA);
    }

    @Override
    public Set<Symmetry> symmetries() {
        return Set.of(Symmetry.NONE, Symmetry.SEPARABLE);
    }

    /** A separable polynomial is one down the rows times one along the columns. */
    @Override
    public List<SeparableProduct> products(Family family) {
        if (!family.symmetry().equals(Optional.of(Symmetry.SEPARABLE))) {
            return List.of();
        }
        return Stream.of(AR, MA)
                .flatMap(series -> lags(series, family).stream()
                        .filter(lag -> lag.row() > 0 && lag.col() > 0)
                        .map(lag -> new SeparableProduct(
                                Series.name(series, lag),
                                series.equals(AR) ? -1 : 1,
                                Series.name(series, new Lag(lag.row(), 0)),
                                Series.name(series, new Lag(0, lag.col())))))
                .toList();
    }

    @Override
    public boolean hasSeveralMaxima() {
        return true;
    }

    @Override
    public void check(Model model) {
        requireStationary(model);
        Memory.in(model).ifPresent(memory -> memory.check(model));
        if (!movingAverage(model).isStable()) {
            throw new InputException("The arma model is not invertible: 1 + Σ ma[h]·z^h has a root on or inside the"
                    + " unit circle. Use smaller ma coefficients; Σ|ma| < 1 is always enough.");
        }
    }

    @Override
    public Spectrum spectrum(Model model) {
        Spectrum shape = new ArmaSpectrum(model.parameters());
        Spectrum innovations = new WhiteNoise(VARIANCE, model.parameter(VARIANCE));
        Spectrum shortMemory = FirstOrderSpectrum.or(mesh -> shape.on(mesh).times(innovations.on(mesh)), model);
        return Memory.in(model).map(memory -> memory.times(shortMemory, model)).orElse(shortMemory);
    }
}
