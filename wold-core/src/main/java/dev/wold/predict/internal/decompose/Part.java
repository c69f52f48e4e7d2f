package dev.wold.predict.internal.decompose;

import dev.wold.internal.numeric.Vectors;
import java.util.List;

/** A pattern with values for its coefficients. The array is shared: callers must not change it. */
public final class Part {
    public final Pattern pattern;

    /** Line after line, that of the cosine first. */
    public final double[] coefficients;

    Part(Pattern pattern, double[] coefficients) {
        this.pattern = pattern;
        this.coefficients = coefficients;
    }

    /** The sum of parts at cells that are numbered row after row. */
    public static double[] sum(List<Part> parts, int[] cells, int cols) {
        double[] sum = new double[cells.length];
        parts.forEach(part -> Vectors.addScaled(sum, 1, part.at(cells, cols, 0)));
        return sum;
    }

    /** The values with every phase advanced; a quarter turn gives their derivative by the phase. */
    double[] at(int[] cells, int cols, double advance) {
        double[] values = new double[cells.length];
        int width = pattern.width();
        for (int i = 0; i < cells.length; i++) {
            int first = width * pattern.line(cells[i] / cols, cells[i] % cols);
            double phase = pattern.phase(cells[i] / cols, cells[i] % cols) + advance;
            values[i] = coefficients[first] * Math.cos(phase)
                    + (width == 1 ? 0 : coefficients[first + 1] * Math.sin(phase));
        }
        return values;
    }
}
