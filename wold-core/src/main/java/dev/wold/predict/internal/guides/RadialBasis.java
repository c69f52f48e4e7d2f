package dev.wold.predict.internal.guides;

import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Radial functions of the guides' values. As regressors they let cells that look alike behave alike, as crops do. */
final class RadialBasis {
    private static final int MOST_CENTRES = 32;
    private static final int CELLS_PER_CENTRE = 20;
    /** Cells are compared in the first fit's mean and in so many guides. */
    private static final int GUIDES = 6;

    private RadialBasis() {}

    /** One field for each of some centres that are drawn from the sample, made only when it is asked for. */
    static Stream<float[]> of(float[] mean, List<RoughFill> guides, int[] sample) {
        float[] standardised = new float[mean.length];
        FloatGrids.addScaled(standardised, FloatGrids.unit(mean, sample), mean);
        List<float[]> axes = new ArrayList<>(List.of(standardised));
        guides.stream().limit(GUIDES).forEach(guide -> axes.add(guide.values));
        int count = Math.min(MOST_CENTRES, sample.length / CELLS_PER_CENTRE);
        return IntStream.range(0, count)
                .mapToObj(c -> closeness(axes, sample[(int) ((c + Seeds.uniform(1, c)) * sample.length / count)]));
    }

    /** {@code (1 + d²/2)⁻²}, where {@code d²} is the mean squared difference from the centre. */
    private static float[] closeness(List<float[]> axes, int centre) {
        float[] field = new float[axes.get(0).length];
        for (float[] axis : axes) {
            addSquares(field, axis, axis[centre], 0.5f / axes.size());
        }
        for (int cell = 0; cell < field.length; cell++) {
            field[cell] = 1 / ((1 + field[cell]) * (1 + field[cell]));
        }
        return field;
    }

    private static void addSquares(float[] sums, float[] axis, float centre, float scale) {
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] += scale * (axis[cell] - centre) * (axis[cell] - centre);
        }
    }
}
