package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.memory.Memory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A sample's values with a model's long memory differenced away: {@code Π (1 − B^h)^alpha·X}, cut off at the edges. */
final class FractionalDifferences {
    /** In the sample's frame. Without long memory they are its values. */
    final double[] values;

    private final Sample sample;
    private final Map<String, Lag> directions = new LinkedHashMap<>();

    FractionalDifferences(Model model, Sample sample) {
        this.sample = sample;
        Memory.in(model).ifPresent(memory -> IntStream.range(0, memory.names().size())
                .forEach(i -> directions.put(
                        memory.names().get(i), memory.directions().get(i))));
        double[] differenced = sample.values;
        for (Map.Entry<String, Lag> exponent : directions.entrySet()) {
            double alpha = model.parameter(exponent.getKey());
            double[] weights = new double[reach()];
            Arrays.setAll(weights, j -> j == 0 ? 1 : weights[j - 1] * (j - 1 - alpha) / j);
            differenced = filtered(differenced, exponent.getValue(), weights);
        }
        this.values = differenced;
    }

    private int reach() {
        return Math.max(sample.data.rows, sample.data.cols);
    }

    /** Whether a parameter is one of the exponents. */
    boolean has(String parameter) {
        return directions.containsKey(parameter);
    }

    /** The derivative of the values by an exponent, which is {@code log(1 − B^h)} applied to them. */
    double[] slope(String exponent) {
        double[] weights = new double[reach()];
        Arrays.setAll(weights, j -> j == 0 ? 0 : -1.0 / j);
        return filtered(values, Objects.requireNonNull(directions.get(exponent)), weights);
    }

    private double[] filtered(double[] field, Lag direction, double[] weights) {
        double[] filtered = new double[field.length];
        for (int j = 0; j < weights.length; j++) {
            int shift = j * direction.col();
            int count = sample.data.cols - Math.abs(shift);
            for (int row = j * direction.row(); row < sample.data.rows && count > 0; row++) {
                int to = sample.frame.position(row, Math.max(0, shift));
                int from = sample.frame.position(row - j * direction.row(), Math.max(0, -shift));
                for (int i = 0; i < count; i++) {
                    filtered[to + i] += weights[j] * field[from + i];
                }
            }
        }
        return filtered;
    }
}
