package dev.wold.model.internal.memory;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.InputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.special.Gamma;

/**
 * One kind of long memory: a factor {@code Π base_i(λ)^−alpha_i} that any short-memory spectrum can be multiplied by. A
 * family adds its {@link #terms}, calls its {@link #check}, and passes its own spectrum through {@link #times}.
 */
public abstract sealed class Memory permits IsotropicMemory, SeparableMemory, LineMemory {
    /** The option that names the kind. */
    public static final String OPTION = "memory";

    /** The family that has long memory even where the option is not stated. */
    public static final String FAMILY = "fexp";

    /** The kind where none is named. */
    public static final String ISOTROPIC = "isotropic";

    private static final int STEEPEST_LINE = 64;
    /** Inside the stationary range of every kind, and away from 0, where the pole would vanish. */
    private static final double START = 0.2;

    private final List<String> names;
    private final double limit;

    Memory(List<String> names, double limit) {
        this.names = names;
        this.limit = limit;
    }

    /** The kind that a family's options name; isotropic if they name none. */
    public static Memory of(Map<String, String> options) {
        String label = options.getOrDefault(OPTION, ISOTROPIC);
        if (label.equals(ISOTROPIC)) {
            return new IsotropicMemory();
        }
        if (label.equals("separable")) {
            return new SeparableMemory();
        }
        if (label.matches("line:-?[0-9]{1,2}")) {
            int slope = Integer.parseInt(label.substring("line:".length()));
            if (Math.abs(slope) <= STEEPEST_LINE) {
                return new LineMemory(slope);
            }
        }
        throw new InputException("There is no memory '" + label + "'. Use isotropic, separable, or line:K with a whole"
                + " number K from -" + STEEPEST_LINE + " to " + STEEPEST_LINE + ".");
    }

    /** The long memory of a model itself, not of its parts, if it has any. */
    public static Optional<Memory> in(Model model) {
        return model.family().equals(FAMILY) || model.options().containsKey(OPTION)
                ? Optional.of(of(model.options()))
                : Optional.empty();
    }

    /** The points of a mesh at which a model, or a part of it, has a pole. */
    public static boolean[] poles(Model model, Mesh mesh) {
        boolean[] poles = new boolean[mesh.size()];
        markPoles(model, mesh, poles);
        return poles;
    }

    private static void markPoles(Model model, Mesh mesh, boolean[] poles) {
        for (double[] base : in(model).map(memory -> memory.bases(mesh)).orElse(List.of())) {
            for (int at = 0; at < poles.length; at++) {
                poles[at] |= base[at] == 0;
            }
        }
        model.parts().forEach(part -> markPoles(part, mesh, poles));
    }

    /** A model with every memory exponent, its parts' too, set to 0. */
    public static Model removed(Model model) {
        Map<String, Double> zeros = new HashMap<>();
        limits(model).keySet().forEach(name -> zeros.put(name, 0.0));
        return zeros.isEmpty() ? model : model.with(zeros);
    }

    /** The memory exponents of a model and its parts, each with the value that it stays below in a stationary field. */
    public static Map<String, Double> limits(Model model) {
        Map<String, Double> limits = new LinkedHashMap<>();
        in(model).ifPresent(memory -> memory.names.forEach(name -> limits.put(name, memory.limit)));
        for (int p = 0; p < model.parts().size(); p++) {
            String prefix = FamilyDefinition.partPrefix(p);
            limits(model.parts().get(p)).forEach((name, limit) -> limits.put(prefix + name, limit));
        }
        return limits;
    }

    /** The names of the exponents. */
    public List<String> names() {
        return names;
    }

    /** The lag {@code h} of each exponent if the pole is a product of {@code |1 − z^h|^−2·alpha}; else none. */
    public abstract List<Lag> directions();

    /** The value that each exponent of a stationary field stays below. */
    public double limit() {
        return limit;
    }

    /** The exponents as terms of a family. */
    public List<Term> terms() {
        return names.stream()
                .map(name -> Term.scalar(name, Term.Domain.REAL, 0, START))
                .toList();
    }

    /** Throws an InputException unless a model's exponents are in the stationary range. */
    public void check(Model model) {
        for (String name : names) {
            if (!(model.parameter(name) < limit)) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "The field is stationary only for %s below %s, not %.4g. Add a trend, or use the family tempered.",
                        name,
                        limit == 1 ? "1" : "1/2",
                        model.parameter(name)));
            }
        }
    }

    /** A short-memory spectrum times this pole, at a model's exponents. */
    public Spectrum times(Spectrum shortMemory, Model model) {
        return new LongMemory(this, names.stream().mapToDouble(model::parameter).toArray(), shortMemory);
    }

    /**
     * The pole's own surface. At a point on the pole it holds the finite value with which the mean of the logarithm
     * over an even mesh is right, so that sums over such a mesh need no special case.
     */
    Surface surface(double[] alphas, Mesh mesh) {
        double[] log = new double[mesh.size()];
        Map<String, Supplier<double[]>> derivatives = new HashMap<>();
        List<double[]> bases = bases(mesh);
        for (int i = 0; i < alphas.length; i++) {
            double[] slope = minusLog(bases.get(i));
            Vectors.addScaled(log, alphas[i], slope);
            derivatives.put(names.get(i), () -> slope);
        }
        return Surface.of(log, derivatives);
    }

    private double[] minusLog(double[] base) {
        double nearest = 1;
        for (double value : base) {
            nearest = value > 0 ? Math.min(nearest, value) : nearest;
        }
        double onPole = nearest / Math.pow(stepsPerPoleWidth(), 2);
        double[] slope = new double[base.length];
        for (int at = 0; at < slope.length; at++) {
            slope[at] = -Math.log(base[at] > 0 ? base[at] : onPole);
        }
        return slope;
    }

    /** The mesh step over the distance from the pole at which a point on it is evaluated. */
    double stepsPerPoleWidth() {
        // The product of 4sin²(πj/m) over 0 < j < m is m², and the mean of its logarithm must be 0.
        return 2 * Math.PI;
    }

    /** What each exponent applies to, on a mesh; exactly 0 on the pole. */
    abstract List<double[]> bases(Mesh mesh);

    /** The autocovariances of the pole alone, as a function of the exponents. */
    abstract Function<double[], EvenTable> covariances(int maxRow, int maxCol);

    /** {@code 4sin²(λ/2)}. */
    static double chordSquared(double frequency) {
        double chord = 2 * Math.sin(frequency / 2);
        return chord * chord;
    }

    /** The autocovariances of fractional noise: {@code γ(0) = Γ(1−2α)/Γ(1−α)²}, {@code γ(h) = γ(h−1)·(h−1+α)/(h−α)}. */
    static double[] fractionalNoise(double alpha, int maxLag) {
        double[] covariances = new double[maxLag + 1];
        covariances[0] = Math.exp(Gamma.logGamma(1 - 2 * alpha) - 2 * Gamma.logGamma(1 - alpha));
        for (int h = 1; h <= maxLag; h++) {
            covariances[h] = covariances[h - 1] * (h - 1 + alpha) / (h - alpha);
        }
        return covariances;
    }

    /** The table of a function that is even in each lag, given for lags from 0. */
    static EvenTable reflected(double[][] quadrant) {
        EvenTable table = new EvenTable(quadrant.length - 1, quadrant[0].length - 1);
        for (int k = 0; k <= table.maxRow; k++) {
            int centre = table.position(k, 0);
            for (int l = k == 0 ? 0 : -table.maxCol; l <= table.maxCol; l++) {
                table.values[centre + l] = quadrant[k][Math.abs(l)];
            }
        }
        return table;
    }
}
