package dev.wold.io.internal.align;

import dev.wold.predict.internal.scene.Window;
import java.util.function.DoubleBinaryOperator;

/** The mean of a finer grid over a rectangle of so many of its rows and columns. It is a gap if most, and the middle one, are. */
record AreaMean(double height, double width) implements Kernel {
    @Override
    public String words() {
        return "by averaging";
    }

    @Override
    public int reach() {
        return (int) Math.ceil(Math.max(height, width) / 2) + 1;
    }

    @Override
    public DoubleBinaryOperator over(Window area, double[] values) {
        return (row, col) -> {
            double sum = 0;
            double known = 0;
            for (int r = Kernel.nearest(row - height / 2); r <= Kernel.nearest(row + height / 2); r++) {
                for (int c = Kernel.nearest(col - width / 2); c <= Kernel.nearest(col + width / 2); c++) {
                    double value = values[area.index(r, c)];
                    if (!Double.isNaN(value)) {
                        double weight = overlap(r, row, height) * overlap(c, col, width);
                        sum += weight * value;
                        known += weight;
                    }
                }
            }
            boolean centreKnown = !Double.isNaN(values[area.index(Kernel.nearest(row), Kernel.nearest(col))]);
            return centreKnown || 2 * known >= height * width ? sum / known : Double.NaN;
        };
    }

    private static double overlap(int cell, double centre, double length) {
        return Math.max(0, Math.min(cell + 0.5, centre + length / 2) - Math.max(cell - 0.5, centre - length / 2));
    }
}
