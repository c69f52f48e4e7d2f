package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.model.internal.spectrum.WhiteNoise;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The spectrum {@code scale·B/A^power}. Where a denominator comes close to 0 and its power is whole, its coefficients are
 * found by {@link ResidueRule}, and the numerator then combines neighbouring lags.
 *
 * @param model the parameters
 * @param factors the polynomials that its family has
 * @param power the exponent of {@code A}
 */
public record RationalSpectrum(Model model, List<Factor> factors, double power) implements Spectrum {
    /** A denominator that stays above this share of its norm is resolved by a small mesh. */
    private static final double MILD = 0.01;
    /** Beyond this lag a graded mesh is the quicker way to resolve a peak at the origin. */
    private static final int LONG_LAG = 700;

    /** The roots of a longer polynomial cost more than a fine mesh, and are less exact. */
    private static final int MAX_DEGREE = 8;

    private static final String SCALE = RationalFamily.SCALE.name();

    @Override
    public Surface on(Mesh mesh) {
        Surface surface = new WhiteNoise(SCALE, model.parameter(SCALE)).on(mesh);
        for (Factor factor : factors) {
            surface = surface.times(factor.raised(model, factor.sign() * power, mesh));
        }
        return surface;
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        if (power != 1 && power != 2) {
            return Spectrum.super.covariance(maxRow, maxCol);
        }
        // A coefficient at 0 has a derivative too, so the reach counts every lag that the model states.
        Lag reach = new Lag(maxRow, maxCol).plus(Factor.A.statedDegree(model)).plus(Factor.B.statedDegree(model));
        return rule(Factor.A.of(model), (int) power, reach)
                .map(rule -> covariance(rule, maxRow, maxCol))
                .orElseGet(() -> Spectrum.super.covariance(maxRow, maxCol));
    }

    @Override
    public Coefficients inverseCovariance(int maxRow, int maxCol) {
        if (!factors.contains(Factor.B)) {
            return Spectrum.super.inverseCovariance(maxRow, maxCol);
        }
        CosinePolynomial numerator = Factor.A.of(model).times(1 / model.parameter(SCALE));
        return rule(Factor.B.of(model), 1, new Lag(maxRow, maxCol).plus(numerator.degree()))
                .map(rule -> Coefficients.of(numerator.times(rule.coefficients(1), maxRow, maxCol), true))
                .orElseGet(() -> Spectrum.super.inverseCovariance(maxRow, maxCol));
    }

    @Override
    public Coefficients cepstrum(int maxRow, int maxCol) {
        EvenTable table = new EvenTable(maxRow, maxCol);
        table.values[0] = Math.log(model.parameter(SCALE));
        boolean converged = true;
        for (Factor factor : factors) {
            Coefficients own = cepstrum(factor.of(model), maxRow, maxCol);
            Vectors.addScaled(table.values, factor.sign() * power, own.table().values);
            converged &= own.converged();
        }
        return Coefficients.of(table, converged);
    }

    /** The Fourier coefficients of the logarithm of a positive polynomial. */
    public static Coefficients cepstrum(CosinePolynomial polynomial, int maxRow, int maxCol) {
        Spectrum byMesh = mesh -> Surface.of(Vectors.log(polynomial.on(mesh)), Map.of());
        return rule(polynomial, ResidueRule.LOGARITHM, new Lag(maxRow, maxCol))
                .map(rule -> Coefficients.of(rule.coefficients(ResidueRule.LOGARITHM), true))
                .orElseGet(() -> byMesh.cepstrum(maxRow, maxCol));
    }

    private static Optional<ResidueRule> rule(CosinePolynomial denominator, int power, Lag reach) {
        Lag degree = denominator.degree();
        if (Math.max(degree.row(), degree.col()) > MAX_DEGREE) {
            return Optional.empty();
        }
        double least = Trough.of(denominator, Trough.ROUGH).value();
        boolean byMesh = !(least > 0)
                || least > MILD * denominator.norm()
                || (Math.min(reach.row(), reach.col()) > LONG_LAG && denominator.at(0, 0) < 2 * least);
        return byMesh ? Optional.empty() : ResidueRule.of(denominator, power, reach);
    }

    private Covariance covariance(ResidueRule rule, int maxRow, int maxCol) {
        double scale = model.parameter(SCALE);
        CosinePolynomial numerator = Factor.B.of(model).times(scale);
        EvenTable plain = rule.coefficients((int) power);
        EvenTable table = numerator.times(plain, maxRow, maxCol);
        return Covariance.of(table, true, (parameters, weights) -> {
            Lag reach = new Lag(maxRow, maxCol).plus(Factor.A.statedDegree(model));
            EvenTable steeper = numerator.times(rule.coefficients((int) power + 1), reach.row(), reach.col());
            return parameters.stream()
                    .mapToDouble(name -> (name.equals(SCALE) ? Vectors.dot(weights.values, table.values) / scale : 0)
                            + power * slope(Factor.A, name, steeper, weights)
                            + scale * slope(Factor.B, name, plain, weights))
                    .toArray();
        });
    }

    /** The weighted sum of the coefficients of a function times {@code 2·cos(h·λ)}, for a parameter at lag {@code h}. */
    private static double slope(Factor factor, String parameter, EvenTable function, EvenTable weights) {
        return Series.lagOf(factor.series(), parameter)
                .map(lag -> CosinePolynomial.of(Map.of(lag, 1.0)).times(function, weights.maxRow, weights.maxCol))
                .map(shifted -> Vectors.dot(weights.values, shifted.values))
                .orElse(0.0);
    }
}
