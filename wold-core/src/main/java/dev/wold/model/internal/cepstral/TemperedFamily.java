package dev.wold.model.internal.cepstral;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.family.Term.Domain;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The default family: a cepstral model times a softened, anisotropic pole.
 *
 * <pre>
 * log f = −alpha·log(kappa² + e^stretch·4sin²(λ1/2) + e^−stretch·4sin²(λ2/2) + 2·tanh(shear)·sin λ1·sin λ2)
 *         + theta[0,0] + 2Σ theta[h]·cos(h·λ)
 * </pre>
 */
public final class TemperedFamily implements FamilyDefinition {
    /** The prior leaves next to nothing of longer lags, so they would only cost time. */
    private static final int SHRUNK_ORDER = 5;
    /** A lag needs a side this many times as long to have enough pairs. */
    private static final int CELLS_PER_LAG = 3;
    /** The precision of a coefficient's prior over {@code |h|⁴}: more smooths texture away, less fits noise. */
    private static final double SHRINKAGE = 10;

    private static final List<Term> TERMS = List.of(
            ExpFamily.LEVEL,
            ExpFamily.THETA,
            Term.scalar("alpha", Domain.REAL, 0, 1),
            Term.scalar("kappa", Domain.POSITIVE, 0, 0.1),
            Term.scalar("stretch", Domain.STRETCH, 0, 0),
            Term.scalar("shear", Domain.SHEAR, 0, 0));

    @Override
    public String name() {
        return "tempered";
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        return TERMS;
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P,Q", List.of(0, 0), List.of(3, 3));
    }

    @Override
    public Optional<List<Integer>> shrunkOrder(int rows, int cols) {
        return Optional.of(
                List.of(Math.min(SHRUNK_ORDER, rows / CELLS_PER_LAG), Math.min(SHRUNK_ORDER, cols / CELLS_PER_LAG)));
    }

    @Override
    public Prior prior(String parameter) {
        return switch (parameter) {
            case "alpha" -> new Prior(1, 1);
            case "kappa" -> new Prior(Math.log(0.1), 0.25);
            case "stretch", "shear" -> new Prior(0, 2);
            default ->
                Series.lagOf("theta", parameter)
                        .map(h -> new Prior(0, SHRINKAGE * Math.pow(h.row() * h.row() + h.col() * h.col(), 2)))
                        .orElse(Prior.FLAT);
        };
    }

    @Override
    public List<String> localShape() {
        return List.of("stretch", "shear", "alpha");
    }

    @Override
    public void check(Model model) {
        if (model.parameter("alpha") != 0 && !(model.parameter("kappa") > 0)) {
            throw new InputException("A tempered model needs kappa above 0. For kappa = 0 use the family fexp.");
        }
    }

    @Override
    public Spectrum spectrum(Model model) {
        Series theta = new Series("theta", model.parameters());
        if (model.parameter("kappa") == 0) {
            return theta::asCepstrum;
        }
        return mesh -> theta.asCepstrum(mesh).times(pole(model, mesh));
    }

    private static Surface pole(Model model, Mesh mesh) {
        double alpha = model.parameter("alpha");
        double kappa = model.parameter("kappa");
        double stretch = Math.exp(model.parameter("stretch"));
        double shear = Math.tanh(model.parameter("shear"));
        double[] base = quadratic(mesh, kappa * kappa, stretch, 1 / stretch, shear);
        double[] logBase = Vectors.log(base);
        return Surface.of(
                Vectors.scaled(logBase, -alpha),
                Map.of(
                        "alpha", () -> Vectors.scaled(logBase, -1),
                        "kappa", () -> slope(alpha, quadratic(mesh, 2 * kappa, 0, 0, 0), base),
                        "stretch", () -> slope(alpha, quadratic(mesh, 0, stretch, -1 / stretch, 0), base),
                        "shear", () -> slope(alpha, quadratic(mesh, 0, 0, 0, 1 - shear * shear), base)));
    }

    /** {@code level + down·4sin²(λ1/2) + across·4sin²(λ2/2) + 2·mixed·sin λ1·sin λ2}. */
    private static double[] quadratic(Mesh mesh, double level, double down, double across, double mixed) {
        return mesh.outerSum(
                new double[][] {
                    mesh.mapRows(x -> level + down * chordSquared(x)),
                    mesh.mapRows(x -> across),
                    mesh.mapRows(Math::sin)
                },
                new double[][] {
                    mesh.mapCols(x -> 1),
                    mesh.mapCols(TemperedFamily::chordSquared),
                    mesh.mapCols(x -> 2 * mixed * Math.sin(x))
                });
    }

    private static double chordSquared(double frequency) {
        double chord = 2 * Math.sin(frequency / 2);
        return chord * chord;
    }

    private static double[] slope(double alpha, double[] change, double[] base) {
        for (int i = 0; i < change.length; i++) {
            change[i] = -alpha * change[i] / base[i];
        }
        return change;
    }
}
