package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.Limit;
import dev.wold.model.internal.factor.Strip;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;

/**
 * The errors of predicting a whole line of cells from a half plane that ends so many lines before it. They are a
 * stationary series with the spectrum {@code σ²·Σ |φ_j(λ)|²}, where {@code φ_j} is the transform of line {@code j} of
 * {@code b} and {@code j} runs over the lines in between.
 */
public final class Edge {
    private final Limit limit;

    /** The autocovariances up to a lag, and the spectrum at some frequencies. */
    public Edge(Spectrum spectrum, HalfPlane past, int lines, int lags, double[] frequencies) {
        Lag first = new Lag(lines * past.a(), lines * past.b());
        Lag step = past.step();
        double[] units = new double[lags + 1 + frequencies.length];
        Arrays.fill(units, Math.exp(spectrum.cepstrum(0, 0).table().get(0, 0)));
        this.limit = Limit.of(
                level -> Strip.Shape.of(past, lines, lags, level).map(shape -> {
                    Strip strip = new Strip(spectrum, shape);
                    double[] values = new double[units.length];
                    Arrays.setAll(
                            values,
                            i -> i <= lags
                                    ? strip.errorProducts(
                                            first, first.plus(new Lag(i * step.row(), i * step.col())), false)
                                    : power(strip, lines, frequencies[i - lags - 1]));
                    return new Limit.Term(Vectors.scaled(values, strip.innovationVariance), strip.resolved, 0);
                }),
                units);
    }

    /** The sum is tapered, since a transform that is cut off sharply oscillates about its limit under long memory. */
    private static double power(Strip strip, int lines, double frequency) {
        double[] cos = new double[strip.length];
        double[] sin = new double[strip.length];
        for (int i = 0; i < strip.length; i++) {
            int t = 2 * i < strip.length ? i : i - strip.length;
            double taper = Math.exp(-Math.pow(3.0 * t / strip.length, 8));
            cos[i] = taper * Math.cos(t * frequency);
            sin[i] = taper * Math.sin(t * frequency);
        }
        double power = 0;
        for (int j = 0; j < lines; j++) {
            power += Math.pow(Vectors.dot(strip.movingAverage[j], cos), 2)
                    + Math.pow(Vectors.dot(strip.movingAverage[j], sin), 2);
        }
        return power;
    }

    /** The autocovariances, and after them the spectrum. */
    public double[] values() {
        return limit.values();
    }

    /** What limits the trust in them. */
    public List<Warning> warnings() {
        return limit.warnings();
    }
}
