package dev.wold.estimate.internal.problem;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The covariance of estimates, by parameter name. */
public final class Uncertainty {
    /** No standard errors. */
    public static final Uncertainty NONE = new Uncertainty(List.of(), new double[0][]);

    private final List<String> names;
    private final double[][] covariance;
    private final double inflation;

    /** The covariance of the named parameters. */
    public Uncertainty(List<String> names, double[][] covariance) {
        this(names, covariance, 1);
    }

    /** The same for a method whose covariance is so many times the inverse information, as a taper makes it. */
    public Uncertainty(List<String> names, double[][] covariance, double inflation) {
        this.inflation = inflation;
        this.names = List.copyOf(names);
        this.covariance = covariance;
    }

    /** The covariance of a space's parameters, by the delta method from that of its coordinates. */
    public static Uncertainty of(ParameterSpace space, double[] point, double[][] ofCoordinates) {
        List<String> names = space.names();
        List<Map<String, Double>> slopes = IntStream.range(0, space.size())
                .mapToObj(i -> space.slopes(i, point))
                .toList();
        double[][] covariance = new double[names.size()][names.size()];
        for (int i = 0; i < slopes.size(); i++) {
            for (int j = 0; j < slopes.size(); j++) {
                double entry = ofCoordinates[i][j];
                Map<String, Double> across = slopes.get(j);
                slopes.get(i)
                        .forEach((row, down) -> across.forEach((col, slope) ->
                                covariance[names.indexOf(row)][names.indexOf(col)] += entry * down * slope));
            }
        }
        return new Uncertainty(names, covariance);
    }

    /** These estimates together with others that are uncorrelated with them, as a Gaussian field's trend is. */
    public Uncertainty and(Uncertainty other) {
        List<String> all = new ArrayList<>(names);
        all.addAll(other.names);
        double[][] joint = new double[all.size()][all.size()];
        for (int a = 0; a < joint.length; a++) {
            int offset = a < names.size() ? 0 : names.size();
            double[] row = a < names.size() ? covariance[a] : other.covariance[a - offset];
            System.arraycopy(row, 0, joint[a], offset, row.length);
        }
        return new Uncertainty(all, joint, inflation);
    }

    /** This covariance times a factor. */
    public Uncertainty times(double factor) {
        return new Uncertainty(
                names,
                Arrays.stream(covariance)
                        .map(row -> Vectors.scaled(row, factor))
                        .toArray(double[][]::new),
                inflation * factor);
    }

    /** By how much the method, through a taper or a sample, inflates the variances of a full likelihood. */
    public double inflation() {
        return inflation;
    }

    /** The covariance matrix of some estimates. */
    public double[][] among(List<String> parameters) {
        return parameters.stream()
                .map(row -> parameters.stream()
                        .mapToDouble(col -> covariance(row, col))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The covariance of a space's coordinates: the reverse of {@link #of}. */
    public double[][] ofCoordinates(ParameterSpace space, double[] point) {
        double[][] matrix = among(space.coordinates().stream()
                .map(ParameterSpace.Coordinate::name)
                .toList());
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] /= space.slope(i, point) * space.slope(j, point);
            }
        }
        return matrix;
    }

    /** This with more variance for one parameter, if that has any. Others gain as they move with it. */
    public Uncertainty widened(String parameter, double variance) {
        double[][] wider = Matrices.copy(covariance);
        int at = names.indexOf(parameter);
        for (int i = 0; at >= 0 && covariance[at][at] > 0 && i < wider.length; i++) {
            Vectors.addScaled(
                    wider[i], variance * covariance[i][at] / covariance[at][at] / covariance[at][at], covariance[at]);
        }
        return new Uncertainty(names, wider, inflation);
    }

    /** The parameters that have standard errors. */
    public List<String> names() {
        return names;
    }

    /** The covariance of two estimates; 0 if either is not held. */
    public double covariance(String parameter, String other) {
        int a = names.indexOf(parameter);
        int b = names.indexOf(other);
        return a < 0 || b < 0 ? 0 : covariance[a][b];
    }

    /** The standard errors that are finite. */
    public Map<String, Double> standardErrors() {
        Map<String, Double> errors = new LinkedHashMap<>();
        for (int a = 0; a < covariance.length; a++) {
            errors.put(names.get(a), Math.sqrt(covariance[a][a]));
        }
        errors.values().removeIf(error -> !Double.isFinite(error));
        return Collections.unmodifiableMap(errors);
    }
}
