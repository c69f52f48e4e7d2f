package dev.wold.estimate.internal;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How a model's autocovariances move with its coordinates: what the delta method needs to carry their errors on. */
public final class CovarianceSlopes {
    /** The step of a difference, at which its own error and that of a covariance by quadrature are both small. */
    private static final double STEP = 1e-4;
    /** A direction with less than this share of its information left by the others is one of them again. */
    private static final double REPEATED = 1e-8;

    /** The autocovariances at the point. */
    public final EvenTable covariance;
    /** Their derivative by each coordinate. */
    public final List<EvenTable> derivatives;

    /** Of a function that throws a WoldException outside its range. Central differences are closer, at twice the cost. */
    public CovarianceSlopes(Function<double[], EvenTable> table, double[] point, boolean central) {
        covariance = table.apply(point);
        derivatives = Parallel.map(point.length, coordinate -> {
            EvenTable difference = new EvenTable(covariance.maxRow, covariance.maxCol);
            double span = 0;
            for (int side = 1; side >= -1 && (central || span == 0); side -= 2) {
                double[] moved = point.clone();
                moved[coordinate] += side * STEP;
                Optional<EvenTable> there = attempt(table, moved);
                if (there.isPresent()) {
                    Vectors.addScaled(difference.values, side, Vectors.plus(there.get().values, -1, covariance.values));
                    span += STEP;
                }
            }
            Vectors.scale(difference.values, span > 0 ? 1 / span : 0);
            return difference;
        });
    }

    private static Optional<EvenTable> attempt(Function<double[], EvenTable> table, double[] point) {
        try {
            return Optional.of(table.apply(point));
        } catch (WoldException outside) {
            return Optional.empty();
        }
    }

    /** At a point of a space, for every lag of a grid. */
    public static CovarianceSlopes of(ParameterSpace space, double[] point, int rows, int cols) {
        return new CovarianceSlopes(
                at -> Families.spectrum(space.model(at))
                        .covariance(rows - 1, cols - 1)
                        .table(),
                point,
                false);
    }

    /** The derivative along a direction, whose entries beyond the coordinates are passed over. */
    public EvenTable along(double[] direction) {
        EvenTable sum = new EvenTable(covariance.maxRow, covariance.maxCol);
        for (int i = 0; i < derivatives.size(); i++) {
            Vectors.addScaled(sum.values, direction[i], derivatives.get(i).values);
        }
        return sum;
    }

    /**
     * Directions in which the estimates are independent with variance 1, by Gram-Schmidt under their information. That
     * may be singular, as where a field is no more than noise.
     */
    public static List<double[]> independentDirections(double[][] information) {
        List<double[]> directions = new ArrayList<>();
        for (int i = 0; i < information.length; i++) {
            double[] direction = new double[information.length];
            direction[i] = 1;
            for (double[] earlier : directions) {
                Vectors.addScaled(direction, -Vectors.dot(earlier, Matrices.multiply(information, direction)), earlier);
            }
            double left = Vectors.dot(direction, Matrices.multiply(information, direction));
            if (left > REPEATED * Math.abs(information[i][i])) {
                directions.add(Vectors.scaled(direction, 1 / Math.sqrt(left)));
            }
        }
        return directions;
    }
}
