package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a trial tells of its parameters: the point's coordinates, and then the variances of some factors' effects. */
final class Information {
    private final MixedModel model;
    /** The derivative {@code Vᵢ} of the values' covariance by each parameter, times a matrix. */
    private final List<UnaryOperator<double[][]>> slopes = new ArrayList<>();

    Information(MixedModel model, List<Factor> random) {
        this.model = model;
        for (int i = 0; i < model.point.length; i++) {
            double[] direction = new double[model.point.length];
            direction[i] = 1;
            slopes.add(byPlot -> model.change(direction, byPlot));
        }
        random.forEach(factor -> slopes.add(factor::totalsAtPlots));
    }

    /** {@code ½·yᵀ·P·Vᵢ·P·Vⱼ·P·y}, the average information of Gilmour, Thompson and Cullis. It costs little. */
    double[][] average() {
        double[][] changes = Blocks.joined(
                slopes.stream().map(slope -> slope.apply(model.weights)).toList());
        return halvedWithPriors(Matrices.multiply(Matrices.transpose(changes), model.project(changes)));
    }

    /** {@code ½·tr P·Vᵢ·P·Vⱼ}, Fisher's information. It costs the square of the plots. */
    double[][] expected() {
        int plots = model.weights.length;
        return halvedWithPriors(Blocks.map(plots, (from, to) -> expected(Blocks.identity(plots, from, to))).stream()
                .reduce((sum, part) -> Blocks.add(sum, 1, part))
                .orElseThrow());
    }

    private double[][] expected(double[][] columns) {
        double[][] projected = model.project(columns);
        List<double[][]> left =
                slopes.stream().map(slope -> slope.apply(columns)).toList();
        double[][] sums = new double[slopes.size()][slopes.size()];
        for (int i = 0; i < sums.length; i++) {
            double[][] right = model.project(slopes.get(i).apply(projected));
            for (int j = 0; j <= i; j++) {
                sums[i][j] = Blocks.dot(left.get(j), right);
                sums[j][i] = sums[i][j];
            }
        }
        return sums;
    }

    private double[][] halvedWithPriors(double[][] sums) {
        for (int i = 0; i < sums.length; i++) {
            Vectors.scale(sums[i], 0.5);
            sums[i][i] += i < model.point.length ? model.models.prior(i).precision() : 0;
        }
        return sums;
    }
}
