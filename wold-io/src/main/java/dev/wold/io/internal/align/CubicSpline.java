package dev.wold.io.internal.align;

import dev.wold.predict.internal.scene.Window;
import java.util.function.DoubleBinaryOperator;

/**
 * The cubic spline through the centres of a grid's cells. Its B-spline coefficients are the values filtered along each
 * axis by {@code √3·(√3 − 2)^|k|}. A position in a gap stays a gap.
 */
final class CubicSpline implements Kernel {
    /** The filter is cut where its weights fall below 1e-4, so that a value does not depend on the window it is read in. */
    private static final int FILTER = 8;

    private static final double ROOT = Math.sqrt(3);

    @Override
    public String words() {
        return "by cubic splines";
    }

    /** The basis reaches 2 cells, the filter beyond them, and each round of continuing 2 more. */
    @Override
    public int reach() {
        return 2 + FILTER + 2 * FILTER;
    }

    @Override
    public DoubleBinaryOperator over(Window area, double[] values) {
        double[] continued = values;
        for (int round = 0; round < FILTER; round++) {
            continued = continued(continued, area.width());
        }
        double[] coefficients = filtered(filtered(continued, 1), area.width());
        return (row, col) -> {
            if (Double.isNaN(values[area.index(Kernel.nearest(row), Kernel.nearest(col))])) {
                return Double.NaN;
            }
            int top = (int) Math.floor(row) - 1;
            int left = (int) Math.floor(col) - 1;
            double sum = 0;
            for (int r = top; r < top + 4; r++) {
                double line = 0;
                for (int c = left; c < left + 4; c++) {
                    line += basis(col - c) * coefficients[area.index(r, c)];
                }
                sum += basis(row - r) * line;
            }
            return sum;
        };
    }

    private static double basis(double offset) {
        double t = Math.abs(offset);
        return t < 1 ? 2.0 / 3 - t * t * (1 - t / 2) : (2 - t) * (2 - t) * (2 - t) / 6;
    }

    /**
     * Gives the gaps next to a value the mean of the slopes that run into them, so that the spline does not bend at an
     * edge. Lines are not kept from running on into the next: that spoils only the margin, which is never used.
     */
    private static double[] continued(double[] values, int width) {
        double[] grown = values.clone();
        int[] straight = {1, -1, width, -width};
        int[] slanted = {width + 1, width - 1, -width + 1, -width - 1};
        for (int cell = 2 * width + 2; cell < values.length - 2 * width - 2; cell++) {
            for (int way = 0; way < 4 && Double.isNaN(grown[cell]); way++) {
                grown[cell] = ahead(values, cell, way % 2 == 0 ? straight : slanted, way < 2);
            }
        }
        return grown;
    }

    /** The mean over some directions of the neighbour's value, carried on by its slope or level; NaN if none has one. */
    private static double ahead(double[] values, int cell, int[] steps, boolean sloped) {
        double sum = 0;
        int count = 0;
        for (int step : steps) {
            double value = sloped ? 2 * values[cell + step] - values[cell + 2 * step] : values[cell + step];
            sum += Double.isNaN(value) ? 0 : value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count == 0 ? Double.NaN : sum / count;
    }

    /** The weights sum to 1, so the filter is applied to differences, and passes over the gaps that remain. */
    private static double[] filtered(double[] values, int step) {
        double[] result = values.clone();
        double weight = ROOT;
        for (int lag = step; lag <= FILTER * step; lag += step) {
            weight *= ROOT - 2;
            for (int cell = lag; cell < values.length; cell++) {
                double difference = values[cell] - values[cell - lag];
                if (!Double.isNaN(difference)) {
                    result[cell - lag] += weight * difference;
                    result[cell] -= weight * difference;
                }
            }
        }
        return result;
    }
}
