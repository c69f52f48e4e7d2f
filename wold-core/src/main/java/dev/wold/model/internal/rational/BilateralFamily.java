package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The simultaneous autoregression whose weights on opposite neighbours differ (Ippoliti, Martin and Bhansali, 2.2):
 * {@code alpha[h] + skew[h]} on the cell at {@code −h}, and {@code alpha[h] − skew[h]} on that at {@code h}.
 *
 * <pre>f = scale/(A² + (2Σ skew[h]·sin(h·λ))²)</pre>
 */
public final class BilateralFamily implements FamilyDefinition {
    /** The spectrum is even in the skews, so at 0 a search would find no slope. */
    private static final Term SKEW = new Term("skew", Term.Domain.REAL, true, 0, 0.05);

    @Override
    public String name() {
        return "bilateral";
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        return List.of(RationalFamily.SCALE, Term.series(Factor.A.series()), SKEW);
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P", List.of(1), List.of(3));
    }

    @Override
    public List<Lag> lags(String series, Family family) {
        return DistanceClasses.ofOrder(family.order().get(0));
    }

    @Override
    public Set<Symmetry> symmetries() {
        return Set.of(Symmetry.NONE);
    }

    @Override
    public void check(Model model) {
        Map<Lag, Double> filter = new HashMap<>(Factor.A.of(model).bothHalves());
        new Series(SKEW.name(), model.parameters()).coefficients().forEach((lag, skew) -> {
            filter.merge(lag, -skew, Double::sum);
            filter.merge(lag.negate(), skew, Double::sum);
        });
        if (!CosinePolynomial.gainOf(filter).isPositive()) {
            throw new InputException("This bilateral model is not stationary: its filter vanishes at some frequency."
                    + " Move the alpha coefficients towards 0.");
        }
    }

    @Override
    public Spectrum spectrum(Model model) {
        return mesh -> on(model, mesh);
    }

    private static Surface on(Model model, Mesh mesh) {
        double scale = model.parameter(RationalFamily.SCALE.name());
        Series skews = new Series(SKEW.name(), model.parameters());
        double[] even = Factor.A.of(model).on(mesh);
        double[] odd = Vectors.scaled(skews.sines(mesh), 2);
        double[] gain = Vectors.plus(Vectors.product(even, even), 1, Vectors.product(odd, odd));
        Map<String, Supplier<double[]>> slopes = new HashMap<>();
        slopes.put(RationalFamily.SCALE.name(), () -> mesh.tabulate((row, col) -> 1 / scale));
        for (String name : model.parameters().keySet()) {
            Series.lagOf(Factor.A.series(), name)
                    .ifPresent(
                            lag -> slopes.put(name, () -> slope(Series.wave(mesh, Map.of(lag, 4.0), 0), even, gain)));
            skews.lagOf(name)
                    .ifPresent(lag -> slopes.put(
                            name, () -> slope(Series.wave(mesh, Map.of(lag, -4.0), -Math.PI / 2), odd, gain)));
        }
        return Surface.of(
                Arrays.stream(gain).map(value -> Math.log(scale / value)).toArray(), slopes);
    }

    private static double[] slope(double[] wave, double[] part, double[] gain) {
        Arrays.setAll(wave, at -> wave[at] * part[at] / gain[at]);
        return wave;
    }
}
