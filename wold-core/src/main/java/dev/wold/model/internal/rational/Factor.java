package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The two polynomials of a rational spectrum {@code f = scale·B/A}, as a model states them. */
public enum Factor {
    /** The denominator, {@code 1 − 2Σ alpha[h]·cos(h·λ)}. */
    A("alpha", -1),
    /** The numerator, {@code 1 + 2Σ beta[h]·cos(h·λ)}. */
    B("beta", 1);

    private static final double REPORTED_ACCURACY = 1e-8;

    private final String series;
    private final int sign;

    Factor(String series, int sign) {
        this.series = series;
        this.sign = sign;
    }

    /** The name of its parameters. */
    public String series() {
        return series;
    }

    /** The sign of its parameters in the polynomial, which is also that of its exponent in the spectrum. */
    public int sign() {
        return sign;
    }

    /** This polynomial of a model. */
    public CosinePolynomial of(Model model) {
        return CosinePolynomial.ONE.plus(
                sign, CosinePolynomial.of(new Series(series, model.parameters()).coefficients()));
    }

    /** The longest row and column lags of the coefficients that a model states, be they 0 or not. */
    Lag statedDegree(Model model) {
        return CosinePolynomial.longest(
                new Series(series, model.parameters()).coefficients().keySet());
    }

    /** The parameters that state a polynomial, once that is divided by its constant. */
    public Map<String, Double> parameters(CosinePolynomial polynomial) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        polynomial.coefficients().forEach((lag, value) -> {
            if (lag.isHalfPlane()) {
                parameters.put(Series.name(series, lag), sign * value / polynomial.constant());
            }
        });
        return parameters;
    }

    /** Throws an InputException that names the frequency, unless the polynomial is positive on the whole torus. */
    public void check(Model model) {
        CosinePolynomial polynomial = of(model);
        if (!polynomial.isPositive()) {
            Trough trough = Trough.of(polynomial, REPORTED_ACCURACY);
            throw new InputException(String.format(
                    Locale.ROOT,
                    "This %s model is not valid: %s must be positive at every frequency, but is %.3g at the frequency"
                            + " (%.4f, %.4f). Move the %s coefficients towards 0.",
                    model.family(),
                    name(),
                    trough.value(),
                    trough.rowFrequency(),
                    trough.colFrequency(),
                    series));
        }
    }

    /** The surface of the polynomial raised to an exponent. */
    public Surface raised(Model model, double exponent, Mesh mesh) {
        Series parameters = new Series(series, model.parameters());
        double[] values = of(model).on(mesh);
        double[] log = Vectors.log(values);
        Vectors.scale(log, exponent);
        return new Surface() {
            @Override
            public double[] log() {
                return log;
            }

            @Override
            public double[] derivative(String parameter) {
                return parameters
                        .lagOf(parameter)
                        .map(lag -> slopes(Series.wave(mesh, Map.of(lag, 1.0), 0)))
                        .orElseGet(() -> new double[log.length]);
            }

            @Override
            public double[] gradient(List<String> names, double[] weights) {
                return parameters.project(mesh, names, slopes(weights), 0);
            }

            private double[] slopes(double[] weights) {
                double[] slopes = Vectors.scaled(weights, 2 * sign * exponent);
                for (int i = 0; i < slopes.length; i++) {
                    slopes[i] /= values[i];
                }
                return slopes;
            }
        };
    }
}
