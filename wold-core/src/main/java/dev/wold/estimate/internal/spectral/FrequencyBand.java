package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.internal.problem.Problem;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.run.InputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Fourier frequencies {@code 2π·j/n} with {@code |j|} up to a limit in each direction.
 *
 * @param rows the limit for row frequencies
 * @param cols the limit for column frequencies
 */
record FrequencyBand(int rows, int cols) {
    /** All of them short of π. */
    static FrequencyBand whole(Observations data) {
        return new FrequencyBand((data.rows - 1) / 2, (data.cols - 1) / 2);
    }

    /** The user's bandwidth, or else a power of the grid's sides. */
    static FrequencyBand of(Problem problem, double defaultPower) {
        Observations data = problem.data();
        FrequencyBand whole = whole(data);
        List<Integer> asked = problem.options().bandwidth();
        if (asked.isEmpty()) {
            return new FrequencyBand(
                    Math.min(whole.rows, (int) Math.pow(data.rows, defaultPower)),
                    Math.min(whole.cols, (int) Math.pow(data.cols, defaultPower)));
        }
        if (asked.get(0) > whole.rows || asked.get(1) > whole.cols) {
            throw new InputException("A grid of " + data.rows + " by " + data.cols + " cells allows a bandwidth up to "
                    + whole.rows + "," + whole.cols + ", not " + asked.get(0) + "," + asked.get(1) + ".");
        }
        return new FrequencyBand(asked.get(0), asked.get(1));
    }

    /** Row frequencies from 0 up, with column frequencies from the most negative up. */
    Mesh mesh(int gridRows, int gridCols) {
        return new Mesh(
                IntStream.rangeClosed(0, rows)
                        .mapToDouble(j -> 2 * Math.PI * j / gridRows)
                        .toArray(),
                IntStream.rangeClosed(-cols, cols)
                        .mapToDouble(j -> 2 * Math.PI * j / gridCols)
                        .toArray());
    }

    /** Whether a point of a wider band's mesh lies in this one. */
    boolean holds(int point, FrequencyBand wider) {
        int width = 2 * wider.cols + 1;
        return point / width <= rows && Math.abs(point % width - wider.cols) <= cols;
    }

    /** As the model file records it. */
    List<Integer> limits() {
        return List.of(rows, cols);
    }
}
