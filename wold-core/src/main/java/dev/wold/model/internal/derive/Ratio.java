package dev.wold.model.internal.derive;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.LagPolynomial;
import dev.wold.model.internal.composite.Resampling;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.TorusLags;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A rational spectrum, and its arithmetic (Ippoliti, Martin and Bhansali, section 4). An operation gives nothing where
 * the polynomials would grow too long to be of use.
 *
 * @param numerator the scale times {@code B}
 * @param denominator {@code A}, up to a factor
 */
record Ratio(CosinePolynomial numerator, CosinePolynomial denominator) {
    /** The longest lag of a polynomial. */
    static final int MAX_DEGREE = 32;

    /** A coefficient below this share of the constant is the rounding of an FFT. */
    private static final double NOISE = 4e-16;

    private static final int MAX_POWER = 8;

    /** The spectrum of a model with its nugget, if that is rational. */
    static Optional<Ratio> of(Model model) {
        double nugget = model.parameter(Families.NUGGET.name());
        return ofSignal(model).map(ratio -> ratio.over(ratio.numerator.plus(nugget, ratio.denominator)));
    }

    private static Optional<Ratio> ofSignal(Model model) {
        if (Memory.in(model).isPresent()) {
            return Optional.empty();
        }
        if (model.family().equals("sum")) {
            Optional<Ratio> sum = Optional.of(new Ratio(CosinePolynomial.of(Map.of()), CosinePolynomial.ONE));
            for (Model part : model.parts()) {
                sum = sum.flatMap(before -> of(part).flatMap(before::plus));
            }
            return sum;
        }
        if (model.family().equals(ArmaFamily.NAME)) {
            return checked(
                    gain(ArmaFamily.movingAverage(model)).times(model.parameter(ArmaFamily.VARIANCE)),
                    gain(ArmaFamily.autoregression(model)));
        }
        return Families.as(RationalFamily.class, model).flatMap(family -> ofPower(model, family.power(model)));
    }

    private static CosinePolynomial gain(LagPolynomial polynomial) {
        Map<Lag, Double> weights = new TreeMap<>(polynomial.coefficients());
        weights.put(Lag.ZERO, 1.0);
        return CosinePolynomial.gainOf(weights);
    }

    private static Optional<Ratio> ofPower(Model model, double power) {
        if (power != Math.rint(power) || Math.abs(power) > MAX_POWER) {
            return Optional.empty();
        }
        CosinePolynomial base = Factor.A.of(model);
        Optional<Ratio> ratio =
                checked(Factor.B.of(model).times(model.parameter(RationalFamily.SCALE.name())), CosinePolynomial.ONE);
        for (int n = 0; n < Math.abs(power); n++) {
            ratio = ratio.flatMap(lower -> power > 0
                    ? checked(lower.numerator, lower.denominator.times(base))
                    : checked(lower.numerator.times(base), lower.denominator));
        }
        return ratio;
    }

    private static Optional<Ratio> checked(CosinePolynomial numerator, CosinePolynomial denominator) {
        return isShort(numerator.degree()) && isShort(denominator.degree())
                ? Optional.of(new Ratio(numerator, denominator))
                : Optional.empty();
    }

    private static boolean isShort(Lag degree) {
        return Math.max(degree.row(), degree.col()) <= MAX_DEGREE;
    }

    private Ratio over(CosinePolynomial otherNumerator) {
        return new Ratio(otherNumerator, denominator);
    }

    private Optional<Ratio> plus(Ratio other) {
        if (denominator.coefficients().equals(other.denominator.coefficients())) {
            return Optional.of(over(numerator.plus(1, other.numerator)));
        }
        return checked(
                numerator.times(other.denominator).plus(1, other.numerator.times(denominator)),
                denominator.times(other.denominator));
    }

    /**
     * The spectrum of the resampled field. Its denominator is the product of the old one's distinct aliases. Multiplied
     * out, that would cancel to a small part of its terms, so both polynomials are read off their values on a torus.
     */
    Optional<Ratio> resampled(Resampling resampling) {
        CosinePolynomial filtered = numerator.times(resampling.gain());
        if (resampling.cells() == 1) {
            return checked(filtered, denominator);
        }
        Collection<Lag> distinct = distinctAliases(resampling);
        Lag below = degree(denominator, distinct.size() - 1, resampling.step());
        Lag above = degree(filtered, distinct.size() - 1, resampling.step());
        if (!isShort(below) || !isShort(above)) {
            return Optional.empty();
        }
        int rows = RowFft.quickLength(2 * Math.max(below.row(), above.row()) + 2);
        int cols = RowFft.quickLength(2 * Math.max(below.col(), above.col()) + 2);
        Mesh mesh = Mesh.halfTorus(rows, cols);
        double[] product = mesh.tabulate((row, col) -> 1);
        for (Lag alias : distinct) {
            Vectors.multiply(product, denominator.on(resampling.unfolded(mesh, alias)));
            Vectors.scale(product, 1 / Vectors.maxAbs(product));
        }
        double[] sum = new double[mesh.size()];
        for (Lag alias : resampling.aliases()) {
            Mesh unfolded = resampling.unfolded(mesh, alias);
            double[] tops = filtered.on(unfolded);
            double[] bottoms = denominator.on(unfolded);
            for (int at = 0; at < sum.length; at++) {
                sum[at] += product[at] * tops[at] / bottoms[at] / resampling.cells();
            }
        }
        RealFft fft = new RealFft(rows, cols);
        return Optional.of(new Ratio(
                CosinePolynomial.of(TorusLags.coefficients(fft, sum, cols, above.row(), above.col()), NOISE),
                CosinePolynomial.of(TorusLags.coefficients(fft, product, cols, below.row(), below.col()), NOISE)));
    }

    /** One of each set of aliases that share a denominator, which is when they turn each of its terms alike. */
    private Collection<Lag> distinctAliases(Resampling resampling) {
        Lag step = resampling.step();
        Map<List<Integer>, Lag> byTurns = new LinkedHashMap<>();
        for (Lag alias : resampling.aliases()) {
            List<Integer> turns = denominator.coefficients().keySet().stream()
                    .map(lag -> lag.row() * alias.row() * step.col() + lag.col() * alias.col() * step.row())
                    .map(turn -> Math.floorMod(turn, resampling.cells()))
                    .toList();
            byTurns.putIfAbsent(turns, alias);
        }
        return byTurns.values();
    }

    /** The degree, in new lags, of a polynomial times so many aliases of the denominator. */
    private Lag degree(CosinePolynomial polynomial, int factors, Lag step) {
        return new Lag(
                (polynomial.degree().row() + factors * denominator.degree().row()) / step.row(),
                (polynomial.degree().col() + factors * denominator.degree().col()) / step.col());
    }

    /** The {@code rsd} model. It may be invalid, if rounding has spoilt a polynomial that comes very near 0. */
    Model toModel() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put(RationalFamily.SCALE.name(), numerator.constant() / denominator.constant());
        parameters.putAll(Factor.A.parameters(denominator));
        parameters.putAll(Factor.B.parameters(numerator));
        return Model.of("rsd", parameters);
    }
}
