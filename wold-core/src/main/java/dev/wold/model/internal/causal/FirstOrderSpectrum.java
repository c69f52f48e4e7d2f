package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * An ARMA field whose autoregression {@code 1 − a·z1 − b·z2 − c·z1·z2} has no longer lags. Its covariances have a closed
 * form (Saidi 1.2.3), which stays exact and quick next to a unit root, where a mesh would take seconds.
 *
 * @param general the same spectrum, for all else
 * @param model its parameters
 */
record FirstOrderSpectrum(Spectrum general, Model model) implements Spectrum {
    private static final List<Lag> LAGS = List.of(new Lag(1, 0), new Lag(0, 1), new Lag(1, 1));

    /** The work grows as the square of the moving average's terms. */
    private static final int MOST_MOVING_TERMS = 8;

    /** The step of a derivative, as a share of the distance from a unit root: it leaves eight digits. */
    private static final double STEP = 1e-4;

    /** Products of subnormal numbers are slow, and these add nothing. */
    private static final double NEGLIGIBLE = 1e-100;

    /** The spectrum with the closed form, where that applies. */
    static Spectrum or(Spectrum general, Model model) {
        boolean applies =
                LAGS.containsAll(ArmaFamily.autoregression(model).coefficients().keySet())
                        && ArmaFamily.movingAverage(model).coefficients().size() <= MOST_MOVING_TERMS
                        && room(model) > 0;
        return applies ? new FirstOrderSpectrum(general, model) : general;
    }

    /** The polynomial at the four corners {@code z = ±1}. It is stable exactly when all are positive. */
    private static DoubleStream corners(Model model) {
        double a = model.parameter("ar[1,0]");
        double b = model.parameter("ar[0,1]");
        double c = model.parameter("ar[1,1]");
        return DoubleStream.of(1 - a - b - c, 1 + a - b + c, 1 - a + b + c, 1 + a + b - c);
    }

    private static double room(Model model) {
        return corners(model).min().orElseThrow();
    }

    @Override
    public Surface on(Mesh mesh) {
        return general.on(mesh);
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        EvenTable table = table(model, maxRow, maxCol);
        return Covariance.of(table, true, (parameters, weights) -> parameters.stream()
                .mapToDouble(name -> name.equals(ArmaFamily.VARIANCE)
                        ? Vectors.dot(weights.values, table.values) / model.parameter(name)
                        : slope(name, weights))
                .toArray());
    }

    private double slope(String parameter, EvenTable weights) {
        Optional<Lag> inAutoregression = Series.lagOf(ArmaFamily.AR, parameter);
        if (inAutoregression.isEmpty() && Series.lagOf(ArmaFamily.MA, parameter).isEmpty()) {
            return 0;
        }
        double step = STEP * (inAutoregression.isPresent() ? room(model) : 1);
        double above = model.parameter(parameter) + step;
        double below = model.parameter(parameter) - step;
        double[] rise = Vectors.plus(
                table(model.with(Map.of(parameter, above)), weights.maxRow, weights.maxCol).values,
                -1,
                table(model.with(Map.of(parameter, below)), weights.maxRow, weights.maxCol).values);
        return Vectors.dot(weights.values, rise) / (above - below);
    }

    private static EvenTable table(Model model, int maxRow, int maxCol) {
        LagPolynomial moving = ArmaFamily.movingAverage(model);
        EvenTable plain = autoregression(model, maxRow + moving.rowReach(), maxCol + 2 * moving.colReach());
        Map<Lag, Double> weights = new TreeMap<>(moving.coefficients());
        weights.put(Lag.ZERO, 1.0);
        return CosinePolynomial.gainOf(weights)
                .times(model.parameter(ArmaFamily.VARIANCE))
                .times(plain, maxRow, maxCol);
    }

    /** Where {@code k·l ≤ 0} the covariance is geometric along both axes, and the recursion gives the rest. */
    private static EvenTable autoregression(Model model, int maxRow, int maxCol) {
        double a = model.parameter("ar[1,0]");
        double b = model.parameter("ar[0,1]");
        double c = model.parameter("ar[1,1]");
        double root = Math.sqrt(corners(model).reduce(1, (x, y) -> x * y));
        double down = 2 * (a + b * c) / (1 + a * a - b * b - c * c + root);
        double across = 2 * (b + a * c) / (1 - a * a + b * b - c * c + root);
        EvenTable table = new EvenTable(maxRow, maxCol);
        double[] values = table.values;
        values[0] = 1 / root;
        for (int l = 1; l <= maxCol; l++) {
            values[l] = flushed(across * values[l - 1]);
        }
        for (int k = 1; k <= maxRow; k++) {
            int centre = table.position(k, 0);
            int above = table.position(k - 1, 0);
            for (int l = 0; l <= maxCol; l++) {
                values[centre - l] = flushed(down * values[Math.abs(above - l)]);
            }
            for (int l = 1; l <= maxCol; l++) {
                values[centre + l] =
                        flushed(a * values[above + l] + b * values[centre + l - 1] + c * values[above + l - 1]);
            }
        }
        return table;
    }

    private static double flushed(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }
}
