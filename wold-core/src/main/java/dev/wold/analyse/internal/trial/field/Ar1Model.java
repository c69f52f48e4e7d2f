package dev.wold.analyse.internal.trial.field;

import dev.wold.model.Model;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * AR1 × AR1 with a nugget: {@code γ(k,l) = variance·ρ₁^|k|·ρ₂^|l|}, plus the nugget at lag 0. The coordinates are the
 * logarithms of the two variances and about the inverse hyperbolic tangents of the correlations, in which the likelihood
 * stays round as a correlation nears 1.
 *
 * @param rows the most rows of any field
 * @param cols the most columns
 * @param startVariance the variance of independent plots
 */
public record Ar1Model(int rows, int cols, double startVariance) implements SpatialModel {
    /** Beyond this no trial can tell a correlation from 1, and the field's variance would run away with it. */
    private static final double MOST_CORRELATION = 0.999;

    @Override
    public String name() {
        return "AR1 × AR1 with a nugget";
    }

    /** Short, middling and long reach: the likelihood may have a maximum near each. */
    @Override
    public List<double[]> starts() {
        double half = Math.log(startVariance / 2);
        return DoubleStream.of(0.3, 0.8, 1.6)
                .mapToObj(reach -> new double[] {half, half, rows > 1 ? reach : 0, cols > 1 ? reach : 0})
                .toList();
    }

    @Override
    public List<Prior> priors() {
        return Collections.nCopies(4, Prior.FLAT);
    }

    static double correlation(double coordinate) {
        return MOST_CORRELATION * Math.tanh(coordinate);
    }

    static double correlationSlope(double coordinate) {
        return MOST_CORRELATION / Math.pow(Math.cosh(coordinate), 2);
    }

    @Override
    public Model model(double[] point) {
        double down = correlation(point[2]);
        double across = correlation(point[3]);
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put("variance", Math.exp(point[0]) * (1 - down * down) * (1 - across * across));
        parameters.put("ar[0,1]", across);
        parameters.put("ar[1,0]", down);
        parameters.put("ar[1,1]", -down * across);
        parameters.put("nugget", Math.exp(point[1]));
        return Model.of("arma", parameters);
    }

    @Override
    public EvenTable smooth(double[] point) {
        EvenTable table = new EvenTable(rows - 1, cols - 1);
        for (int k = 0; k < rows; k++) {
            double down = Math.exp(point[0]) * Math.pow(correlation(point[2]), k);
            for (int l = k == 0 ? 0 : 1 - cols; l < cols; l++) {
                table.add(k, l, down * Math.pow(correlation(point[3]), Math.abs(l)));
            }
        }
        return table;
    }

    @Override
    public Function<Field, FieldCovariance> at(double[] point) {
        return field -> new Ar1Covariance(field, point);
    }
}
