package dev.wold.estimate.internal.problem;

import dev.wold.internal.numeric.Matrices;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The kept draws of several chains, with the priors behind them. */
public final class Draws {
    private final Map<String, String> priors;
    private final List<String> names;
    /** By parameter, chain and draw. */
    private final double[][][] values;

    private final List<Mixing> mixing;

    /** From the priors by parameter, and draws of those parameters in that order, by chain. */
    public Draws(Map<String, String> priors, List<List<double[]>> chains) {
        this.priors = Collections.unmodifiableMap(priors);
        this.names = List.copyOf(priors.keySet());
        this.values = new double[names.size()][][];
        Arrays.setAll(values, p -> chains.stream()
                .map(chain -> chain.stream().mapToDouble(draw -> draw[p]).toArray())
                .toArray(double[][]::new));
        this.mixing = Arrays.stream(values).map(Mixing::of).toList();
    }

    /** The prior of each parameter, in words. */
    public Map<String, String> priors() {
        return priors;
    }

    /** A parameter's draws by chain. Callers must not change them. */
    public double[][] of(String parameter) {
        return values[index(parameter)];
    }

    /** How well a parameter's chains have mixed. */
    public Mixing mixing(String parameter) {
        return mixing.get(index(parameter));
    }

    private int index(String parameter) {
        if (!priors.containsKey(parameter)) {
            throw new InputException(
                    "There are no draws of '" + parameter + "'. Use one of: " + String.join(", ", names) + ".");
        }
        return names.indexOf(parameter);
    }

    /** The highest R-hat and the fewest effective draws of any parameter. */
    public Mixing worst() {
        return new Mixing(
                mixing.stream().mapToDouble(Mixing::rHat).max().orElseThrow(),
                mixing.stream().mapToDouble(Mixing::effectiveDraws).min().orElseThrow());
    }

    /** A quantile of a parameter, interpolated between draws. */
    public double quantile(String parameter, double probability) {
        double[] sorted = Mixing.sorted(of(parameter));
        double at = probability * (sorted.length - 1);
        int below = Math.min((int) at, sorted.length - 2);
        return sorted[below] + (at - below) * (sorted[below + 1] - sorted[below]);
    }

    /** The posterior means. */
    public Map<String, Double> means() {
        Map<String, Double> means = new LinkedHashMap<>();
        names.forEach(name -> means.put(name, pooled(name).average().orElseThrow()));
        return means;
    }

    /** The posterior covariance. */
    public Uncertainty uncertainty() {
        double[][] centred = means().entrySet().stream()
                .map(mean -> pooled(mean.getKey())
                        .map(value -> value - mean.getValue())
                        .toArray())
                .toArray(double[][]::new);
        return new Uncertainty(names, Matrices.gram(centred)).times(1.0 / (centred[0].length - 1));
    }

    private DoubleStream pooled(String parameter) {
        return Arrays.stream(of(parameter)).flatMapToDouble(Arrays::stream);
    }
}
