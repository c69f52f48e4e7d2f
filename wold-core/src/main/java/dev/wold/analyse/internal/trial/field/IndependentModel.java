package dev.wold.analyse.internal.trial.field;

import dev.wold.internal.numeric.Blocks;
import dev.wold.model.Model;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Independent plots. The coordinate is the logarithm of their variance.
 *
 * @param startVariance the variance that the terms leave
 */
public record IndependentModel(double startVariance) implements SpatialModel {
    @Override
    public String name() {
        return "independent plots";
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {Math.log(startVariance)});
    }

    @Override
    public List<Prior> priors() {
        return List.of(Prior.FLAT);
    }

    @Override
    public Model model(double[] point) {
        return Model.of("exp", Map.of("theta[0,0]", point[0]));
    }

    @Override
    public double nugget(double[] point) {
        return Math.exp(point[0]);
    }

    @Override
    public EvenTable smooth(double[] point) {
        return new EvenTable(0, 0);
    }

    @Override
    public Function<Field, FieldCovariance> at(double[] point) {
        return field -> new Diagonal(field.cells.length, nugget(point));
    }

    private record Diagonal(int plots, double variance) implements FieldCovariance {
        @Override
        public double logDeterminant() {
            return plots * Math.log(variance);
        }

        @Override
        public double[][] solve(double[][] byPlot) {
            return Blocks.scaled(byPlot, 1 / variance);
        }

        @Override
        public double[] inverseDiagonal() {
            double[] diagonal = new double[plots];
            Arrays.fill(diagonal, 1 / variance);
            return diagonal;
        }

        @Override
        public double[] traces() {
            return new double[] {plots};
        }

        @Override
        public double[] forms(double[][] byPlot) {
            return new double[] {variance * Blocks.dot(byPlot, byPlot)};
        }

        @Override
        public double[][] change(double[] direction, double[][] byPlot) {
            return Blocks.scaled(byPlot, direction[0] * variance);
        }
    }
}
